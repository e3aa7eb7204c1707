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
        // Each class has code of its own for an axis that lies further in.
        1 if dials.chance(30) => Type::list(drawn),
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
        let element = map_type(drawn, &mut |node| match node.kind {
            TypeKind::List(item) if node.text().is_none() => Type::regular(*item, dials.up_to(3)),
            _ => node,
        });
        let more = dials.up_to(2).max(usize::from(list_depth(&element).0 == 0 && dials.chance(85)));
        (0..more).fold(element, |inner, _| Type::regular(inner, dials.pick(&[2, 1, 3, 0])))
    });
    if draw.dials.chance(50) {
        draw.retype_last(&mut |node| match node.kind {
            TypeKind::Regular(item, _) if node.text().is_none() => Type::list(*item),
            _ => node,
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
    draw.often_ordinary(30);
}

pub(in super::super) fn real_numbers(draw: &mut Draw<'_, '_>) {
    draw.prefer_real_numbers();
    nested(draw);
    draw.often_ordinary(40);
}

/// Half of all levels may be missing.
pub(in super::super) fn options(draw: &mut Draw<'_, '_>) {
    draw.push_reshaped(|drawn, dials| {
        if drawn.any(&|node| matches!(node.kind, TypeKind::Union(_)) || node.is_categorical()) {
            return drawn;
        }
        map_type(drawn, &mut |node| match required(&node) {
            _ if node.is_option() => Type::option(required(&node)).with_parameters(node.parameters),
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
        let first = record(["x", "y"]);
        match dials.up_to(7) {
            0 | 1 => first,
            2 | 3 => Type::list(first),
            4 => Type::option(first),
            5 => Type::list(Type::option(first)),
            6 => Type::regular(first, 2),
            _ if !allows_union => first,
            _ => TypeKind::Union(vec![first, record(["x", "z"])]).into(),
        }
    });
}

/// The type with most of its leaves outside unions made `text`.
pub(in super::super) fn with_text(element: Type, text: Text) -> Type {
    if element.any(&|node| matches!(node.kind, TypeKind::Union(_))) {
        return element;
    }
    map_type(element, &mut |node| match node.kind {
        TypeKind::Primitive(_) if node.is_categorical() => Type::of_text(text, None).categorical(),
        TypeKind::Primitive(_) => Type::of_text(text, None),
        _ => node,
    })
}

pub(in super::super) fn strings(draw: &mut Draw<'_, '_>) {
    let text = if draw.dials.chance(15) { Text::Bytes } else { Text::String };
    draw.narrow(|options| {
        options.allow_bytestring(text == Text::Bytes).allow_string(text == Text::String)
    });
    draw.push_reshaped(|drawn, _| with_text(drawn, text));
    draw.often_words();
}
