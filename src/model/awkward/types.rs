//! What the model needs to know of types: depth, merging, and when two say the same.

use super::{Strictness, numbers::promote};
use crate::layout::{Dtype, Parameters, Type, TypeKind};

/// A list that is not a string.
pub(crate) fn is_list(element: &Type) -> bool {
    matches!(element.kind, TypeKind::List(_) | TypeKind::Regular(..)) && element.text().is_none()
}

/// What its lists hold, past an option.
pub(crate) fn item(element: &Type) -> Option<Type> {
    Some(required(element)).filter(is_list).map(|list| list.children()[0].clone())
}

pub(super) fn optional(element: Type) -> Type {
    if element.is_option() { element } else { Type::option(element) }
}

/// The type without its option, which for a union is on each branch.
pub(crate) fn required(element: &Type) -> Type {
    match &element.kind {
        TypeKind::Option(content) => required(content),
        TypeKind::Union(branches) => {
            TypeKind::Union(branches.iter().map(required).collect()).into()
        }
        _ => element.clone(),
    }
}

/// Whether a row may be missing.
pub(super) fn is_optional(element: &Type) -> bool {
    match &element.kind {
        TypeKind::Union(branches) => branches.iter().any(is_optional),
        _ => element.is_option(),
    }
}

/// The fewest and the most lists around a leaf.
pub(crate) fn list_depth(element: &Type) -> (usize, usize) {
    let inner = element.children().iter().filter(|_| element.text().is_none()).map(list_depth);
    let (least, most) = inner.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or((0, 0));
    let here = usize::from(is_list(element));
    (least + here, most + here)
}

/// Applies `edit` to every type in it, the innermost first. A string has nothing inside.
pub(crate) fn map_type(mut element: Type, edit: &mut dyn FnMut(Type) -> Type) -> Type {
    if element.text().is_none() {
        for child in element.children_mut() {
            *child = map_type(std::mem::replace(child, TypeKind::Unknown.into()), edit);
        }
    }
    edit(element)
}

/// One type for the values of both without a union, if there is one. `bools` says that truth values
/// may become numbers.
pub(super) fn merge(a: &Type, b: &Type, bools: bool) -> Option<Type> {
    use TypeKind::{List, Primitive, Record, Regular, Union, Unknown};
    Some(match (&a.kind, &b.kind) {
        (Unknown, _) => b.clone(),
        (_, Unknown) => a.clone(),
        (Union(_), _) | (_, Union(_)) => either(&[a.clone(), b.clone()], bools),
        (TypeKind::Option(a), _) => optional(merge(a, b, bools)?),
        (_, TypeKind::Option(b)) => optional(merge(a, b, bools)?),
        _ if a.text() != b.text() || a.parameters.record_name() != b.parameters.record_name() => {
            return None;
        }
        (Primitive(a), Primitive(b)) => {
            if !bools && (*a == Dtype::Bool) != (*b == Dtype::Bool) {
                return None;
            }
            promote(*a, *b)?.into()
        }
        (List(ours) | Regular(ours, _), List(theirs) | Regular(theirs, _)) => {
            Type::list(merge(ours, theirs, bools)?).with_parameters(a.parameters.clone())
        }
        (Record(names, ours), Record(other_names, theirs)) if ours.len() == theirs.len() => {
            let partner = |at: usize| match (names, other_names) {
                (None, None) => Some(at),
                (Some(names), Some(others)) => others.iter().position(|name| *name == names[at]),
                _ => None,
            };
            let fields = (0..ours.len()).map(|at| merge(&ours[at], &theirs[partner(at)?], bools));
            let record = Record(names.clone(), fields.collect::<Option<_>>()?);
            Type::from(record).with_parameters(a.parameters.clone())
        }
        _ => return None,
    })
}

/// Signed and unsigned integers widen each other only if they meet before a float takes them in.
pub(super) fn promotes_by_order<'a>(types: impl Iterator<Item = &'a Type> + Clone) -> bool {
    let has = |test: fn(Dtype) -> bool| {
        let is_one = |node: &Type| matches!(node.kind, TypeKind::Primitive(dtype) if test(dtype));
        types.clone().any(|element| element.any(&is_one))
    };
    has(|dtype| matches!(dtype, Dtype::Int8 | Dtype::Int16))
        && has(|dtype| matches!(dtype, Dtype::UInt8 | Dtype::UInt16))
        && has(|dtype| matches!(dtype, Dtype::Float16 | Dtype::Float32 | Dtype::Complex64))
}

/// The type for the values of all: merged as far as they go, with any option outermost.
pub(super) fn either(types: &[Type], bools: bool) -> Type {
    fn add(branches: &mut Vec<Type>, new: &Type, bools: bool) {
        if let TypeKind::Option(_) | TypeKind::Union(_) = new.kind {
            return new.children().iter().for_each(|inner| add(branches, inner, bools));
        }
        match branches.iter_mut().find_map(|branch| Some((merge(branch, new, bools)?, branch))) {
            Some((merged, branch)) => *branch = merged,
            None => branches.push(new.clone()),
        }
    }
    let mut branches = Vec::new();
    types.iter().for_each(|new| add(&mut branches, new, bools));
    let whole = match branches.len() {
        0 | 1 => branches.pop().unwrap_or_else(|| TypeKind::Unknown.into()),
        _ => TypeKind::Union(branches).into(),
    };
    if types.iter().any(is_optional) { optional(whole) } else { whole }
}

/// The type less what `strictness` does not ask about. The order of fields and branches never counts.
pub(crate) fn comparable(element: &Type, strictness: Strictness) -> Type {
    let simplified = map_type(element.clone(), &mut |node| match node.kind {
        TypeKind::Union(_) | TypeKind::Option(_) => {
            either(std::slice::from_ref(&node), false).with_parameters(node.parameters)
        }
        _ => node,
    });
    map_type(simplified, &mut |node| {
        let text = node.text();
        let kind = match node.kind {
            TypeKind::Regular(item, _) if strictness < Strictness::Sizes => TypeKind::List(item),
            TypeKind::Record(Some(names), types) => {
                let mut fields: Vec<_> = names.iter().cloned().zip(types).collect();
                fields.sort_by(|a, b| a.0.cmp(&b.0));
                let (names, types): (Vec<_>, _) = fields.into_iter().unzip();
                TypeKind::Record(Some(names.into()), types)
            }
            TypeKind::Union(mut branches) => {
                branches.sort_by_cached_key(Type::to_string);
                TypeKind::Union(branches)
            }
            other => other,
        };
        match (strictness, text, kind) {
            (Strictness::Parameters, _, kind) => Type::from(kind).with_parameters(node.parameters),
            (Strictness::Labels, _, kind @ TypeKind::Record(..)) => {
                Type::from(kind).with_parameters(node.parameters)
            }
            (_, Some(text), TypeKind::Regular(_, size)) => Type::of_text(text, Some(size)),
            (_, Some(text), _) => Type::of_text(text, None),
            (.., kind) => Type::from(kind).with_parameters(match node.parameters.record_name() {
                Some(name) => Parameters::new().with("__record__", name),
                None => Parameters::new(),
            }),
        }
    })
}
