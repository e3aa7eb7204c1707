//! The kinds of array that many operations ask for.

use super::Draw;
use crate::{
    layout::{Text, Type, TypeKind},
    model::awkward::{list_depth, map_type, records::innermost, required},
};

pub(in super::super) fn any(draw: &mut Draw<'_, '_>) {
    let array = draw.layout();
    draw.arrays.push(array);
}

/// Every leaf is in a list.
pub(in super::super) fn lists(draw: &mut Draw<'_, '_>) {
    draw.push_reshaped(|drawn, dials| match list_depth(&drawn).0 {
        0 if dials.chance(25) => Type::regular(drawn, dials.up_to(3)),
        0 => Type::list(drawn),
        _ => drawn,
    });
}

/// Mostly [`lists`].
pub(in super::super) fn nested(draw: &mut Draw<'_, '_>) {
    if draw.dials.chance(70) { lists(draw) } else { any(draw) }
}

/// Lists of one length, of which some have a variable type all the same.
pub(in super::super) fn even_lists(draw: &mut Draw<'_, '_>) {
    draw.push_reshaped(|drawn, dials| {
        let element = map_type(drawn, &mut |own| match own.kind {
            TypeKind::List(item) if own.text().is_none() => Type::regular(*item, dials.up_to(3)),
            _ => own,
        });
        let more = dials.up_to(2).max(usize::from(list_depth(&element).0 == 0 && dials.chance(85)));
        (0..more).fold(element, |own, _| Type::regular(own, dials.pick(&[2, 1, 3, 0])))
    });
    if draw.dials.chance(50) {
        draw.retype_last(&mut |own| match own.kind {
            TypeKind::Regular(item, _) if own.text().is_none() => Type::list(*item),
            _ => own,
        });
    }
}

/// Two or three arrays that broadcast.
pub(in super::super) fn broadcastable(draw: &mut Draw<'_, '_>) {
    if draw.dials.chance(15) {
        even_lists(draw)
    } else {
        nested(draw)
    }
    for _ in 0..1 + usize::from(draw.dials.chance(20)) {
        let leaf = draw.leaf_type();
        draw.push_partner(leaf);
    }
    if draw.dials.chance(50) {
        draw.arrays.swap(0, 1);
    }
}

pub(in super::super) fn numbers(draw: &mut Draw<'_, '_>) {
    draw.prefer_numbers();
    nested(draw);
}

pub(in super::super) fn real_numbers(draw: &mut Draw<'_, '_>) {
    draw.prefer_real_numbers();
    nested(draw);
}

/// Half of all levels may be missing.
pub(in super::super) fn options(draw: &mut Draw<'_, '_>) {
    draw.push_reshaped(|drawn, dials| {
        if drawn.any(&|own| matches!(own.kind, TypeKind::Union(_)) || own.is_categorical()) {
            return drawn;
        }
        map_type(drawn, &mut |own| match required(&own) {
            _ if own.is_option() => Type::option(required(&own)).with_parameters(own.parameters),
            inner if dials.chance(50) => Type::option(inner),
            inner => inner,
        })
    });
}

/// There is a record under the lists and options.
pub(in super::super) fn records(draw: &mut Draw<'_, '_>) {
    let (other, allows_union) = (draw.element_type(), draw.options.allow_union);
    draw.push_reshaped(|drawn, dials| {
        if matches!(innermost(&drawn).kind, TypeKind::Record(..)) {
            return drawn;
        }
        let record = |names: [&str; 2]| {
            let names = Some(names.map(str::to_owned).into());
            Type::from(TypeKind::Record(names, vec![drawn.clone(), other.clone()]))
        };
        let own = record(["x", "y"]);
        match dials.up_to(7) {
            0 | 1 => own,
            2 | 3 => Type::list(own),
            4 => Type::option(own),
            5 => Type::list(Type::option(own)),
            6 => Type::regular(own, 2),
            _ if !allows_union => own,
            _ => TypeKind::Union(vec![own, record(["x", "z"])]).into(),
        }
    });
}

/// The type with most of its leaves outside unions made `text`.
pub(in super::super) fn with_text(element: Type, text: Text) -> Type {
    if element.any(&|own| matches!(own.kind, TypeKind::Union(_))) {
        return element;
    }
    map_type(element, &mut |own| match own.kind {
        TypeKind::Primitive(_) if own.is_categorical() => Type::of_text(text, None).categorical(),
        TypeKind::Primitive(_) => Type::of_text(text, None),
        _ => own,
    })
}

pub(in super::super) fn strings(draw: &mut Draw<'_, '_>) {
    let text = if draw.dials.chance(15) { Text::Bytes } else { Text::String };
    draw.narrow(|own| own.allow_bytestring(text == Text::Bytes).allow_string(text == Text::String));
    draw.push_reshaped(|drawn, _| with_text(drawn, text));
}
