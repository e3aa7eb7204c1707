//! `awkward_records`.

use super::prelude::*;
use crate::model::awkward::{
    broadcast::{self, Zip},
    records,
};

family!(
    Records,
    "awkward_records",
    "Making, splitting and editing records, against the model",
    [],
    OPERATIONS
);

const ARRAYS: Parameter = code("arrays", &["[$*]", "dict(zip('xyz', [$*]))"]);

pub(super) const OPERATIONS: &[Operation] = &[
    operation("ak.zip", "ak.zip($arrays$..)")
        .on(draw::broadcastable)
        .arrays(1, 3)
        .with(&[
            ARRAYS,
            integer("depth_limit", 1, 2).sometimes(),
            flag("right_broadcast").seldom(),
            flag("optiontype_outside_record").sometimes(),
            code("with_name", &["'Point'"]).seldom(),
            super::combine::PARAMETERS,
        ])
        .model(zip),
    operation("ak.zip_no_broadcast", "ak.zip_no_broadcast($arrays$..)")
        .on(|draw| {
            draw.options = crate::Config::builder()
                .allow_indexed(false)
                .allow_list(false)
                .allow_unreachable(draw.dials.chance(30));
            let depth = draw.dials.up_to(1);
            let element =
                (0..depth).fold(draw.index_dtype().into(), |inner: Type, _| Type::list(inner));
            let first = draw.of_type(element, None);
            draw.arrays.push(first);
            let second = draw.partner(depth, Dtype::Float64.into(), false);
            draw.arrays.push(second);
        })
        .arrays(1, 3)
        .with(&[ARRAYS, code("with_name", &["'Point'"]).seldom(), super::combine::PARAMETERS])
        .shows_layout()
        .model(|call| {
            let depths =
                Vec::from_iter(call.arrays.iter().map(|array| model::list_depth(&array.element)));
            open_if(
                depths.iter().any(|depth| *depth != depths[0])
                    || call.layouts.iter().any(|array| {
                        array.len() == 1 && call.layouts.iter().any(|other| other.len() != 1)
                    }),
            )?;
            // It takes only some layouts, and trusts its caller about the lengths.
            Ok(zip(call).map_err(|_| Open)?.or_refusal_if(true))
        }),
    call!("ak.unzip")
        .on(draw::records)
        .with(&[code("how", &["tuple", "dict"]).sometimes()])
        .model(|call| records::unzip(call.a(), call.given("how").is_some_and(|how| how == "dict"))),
    call!("ak.with_field", "b", "$where")
        .on(with_new_field)
        .arrays(2, 2)
        .with(&[path("where")])
        .model(|call| records::with_field(call.a(), &call.arrays[1], &call.path("where"))),
    call!("ak.with_field", "$what")
        .named("ak.with_field of a constant")
        .on(draw::records)
        .taking_records()
        .with(&[constant("what"), path("where").often()])
        .model(with_constant_field)
        .axes(|call, mut names| {
            // The field that it replaces may be the only one to reach an axis.
            names.truncate(model::list_depth(&with_constant_field(call).ok()?.of_type).1);
            Some(names)
        }),
    operation("Array.__setitem__", "a = ak.Array(a)\na[$where] = b\na")
        .on(with_new_field)
        .arrays(2, 2)
        .with(&[path("where")])
        .model(|call| records::with_field(call.a(), &call.arrays[1], &call.path("where"))),
    call!("ak.without_field", "$where")
        .taking_records()
        .on(draw::records)
        .with(&[path("where")])
        .model(|call| records::without_field(call.a(), &call.path("where"))),
    call!("ak.merge_option_of_records")
        .on(|draw| {
            draw::records(draw);
            let element =
                model::map_type(
                    draw.arrays.remove(0).element_type(),
                    &mut |node| match node.kind {
                        TypeKind::Record(..) if !node.is_categorical() => Type::option(node),
                        TypeKind::Option(_) => Type::option(model::required(&node)),
                        _ => node,
                    },
                );
            let array = draw.of_type(element, None);
            draw.arrays.push(array);
            aim_at_records(draw);
        })
        .with(&[AXIS])
        .model(|call| records::merge_option(call.a(), call.axis(-1))),
    call!("ak.merge_union_of_records")
        .on(|draw| {
            let mut branch = |names: [&str; 2]| {
                let fields = vec![draw.leaf_type(), draw.element_type()];
                Type::from(TypeKind::Record(Some(names.map(str::to_owned).into()), fields))
            };
            let mut branches = vec![branch(["x", "y"]), branch(["x", "z"])];
            if draw.dials.chance(30) {
                branches = branches.into_iter().map(Type::option).collect();
            } else if draw.dials.chance(20) {
                // Only as categorical data can a branch be an `IndexedArray`.
                branches[0] = branches[0].clone().categorical();
            }
            let union = Type::from(TypeKind::Union(branches));
            let element = if draw.dials.chance(40) { Type::list(union) } else { union };
            let array = draw.of_type(element, None);
            draw.arrays.push(array);
            aim_at_records(draw);
        })
        .with(&[AXIS])
        .model(|call| records::merge_union(call.a(), call.axis(-1))),
    call!("ak.with_name", "$name")
        .taking_records()
        .on(draw::records)
        .with(&[code("name", &["'Point'", "None"])])
        .model(|call| {
            records::with_name(call.a(), (call.placed("name") != "None").then_some("Point"))
        }),
    call!("ak.fields").on(draw::records).bare().model(|call| {
        let names =
            records::fields(&call.a().element).0.into_iter().map(|name| Value::String(name.into()));
        Ok(Answer::plain(Value::List(names.collect())))
    }),
    call!("ak.is_tuple")
        .on(draw::records)
        .bare()
        .model(|call| Ok(Answer::plain(Value::Bool(records::fields(&call.a().element).1)))),
];

fn zip(call: &Inputs<'_>) -> Expected {
    let zip = Zip {
        labels: call.labels(),
        depth_limit: call.limit("depth_limit"),
        aligns_right: call.flag("right_broadcast", false),
        has_option_outside: call.flag("optiontype_outside_record", false),
    };
    Ok(zip.labels.demanded_of(broadcast::zip(&call.arrays, &zip)?, &call.arrays))
}

fn with_constant_field(call: &Inputs<'_>) -> Expected {
    // A list is an array of new values.
    open_if(call.placed_text("what").starts_with('['))?;
    let path = call.given("where").map_or(Vec::new(), |_| call.path("where"));
    records::with_field(call.a(), &call.constant("what")?, &path)
}

/// Mostly sets the axis to that of the outermost records.
fn aim_at_records(draw: &mut Draw<'_, '_>) {
    let element = draw.arrays[0].element_type();
    if !draw.dials.chance(25) {
        draw.set("axis", std::iter::successors(model::item(&element), model::item).count());
    }
}

fn with_new_field(draw: &mut Draw<'_, '_>) {
    draw::records(draw);
    let element = draw.arrays[0].element_type();
    let depth = std::iter::successors(model::item(&element), model::item).count();
    let (depth, leaf) =
        (depth.saturating_sub(usize::from(draw.dials.chance(20))), draw.element_type());
    let what = draw.partner(depth, leaf, true);
    draw.arrays.push(what);
    draw.seldom_misfit();
    if draw.dials.chance(40) {
        draw.set("where", "new");
    }
}
