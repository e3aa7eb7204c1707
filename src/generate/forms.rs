//! Draws one of the forms that have a given type.

use super::{Choices, Config, ConfigBuilder, choices::when};
use crate::layout::{
    Dtype, Form, FormKind, IndexKind, MAX_NESTING, NodeKind, Parameters, Type, TypeKind,
};

struct FormDrawer<'a, 'b> {
    options: &'a ConfigBuilder,
    choices: &'a mut Choices<'b>,
    /// The nodes still to come before each takes the plainest form.
    effort: usize,
    /// How many `IndexedArray`s can stand above one another within `MAX_NESTING`.
    headroom: usize,
}

/// Where the options allow no node for some part of the type, that part takes the plainest one.
pub(super) fn draw(
    config: &Config,
    element: &Type,
    effort: usize,
    choices: &mut Choices<'_>,
) -> Form {
    let headroom = MAX_NESTING.saturating_sub(nesting(element));
    FormDrawer { options: &config.options, choices, effort, headroom }.maybe_indexed(element)
}

/// The nesting of the plainest form.
fn nesting(element: &Type) -> usize {
    let here = 1 + usize::from(element.is_categorical() && !element.is_option());
    here + element.children().iter().map(nesting).max().unwrap_or(0)
}

pub(super) fn index_kind(
    options: &ConfigBuilder,
    kinds: &[IndexKind],
    choices: &mut Choices<'_>,
) -> IndexKind {
    match usize::from(choices.byte()) {
        choice @ 128.. if options.allow_index32 => {
            kinds[1 + (choice - 128) * (kinds.len() - 1) / 128]
        }
        _ => kinds[0],
    }
}

impl FormDrawer<'_, '_> {
    fn choose<T>(&mut self, choose: impl FnOnce(&mut Choices<'_>) -> T) -> T {
        if self.effort == 0 { choose(&mut Choices::NONE.clone()) } else { choose(self.choices) }
    }

    fn index(&mut self, kinds: &[IndexKind]) -> IndexKind {
        let options = self.options;
        self.choose(|choices| index_kind(options, kinds, choices))
    }

    fn maybe_indexed(&mut self, element: &Type) -> Form {
        let can_wrap = self.options.allow_indexed
            && self.headroom > 0
            && !matches!(element.kind, TypeKind::Option(_) | TypeKind::Union(_))
            && !element.is_categorical();
        if !(can_wrap && self.choose(|choices| choices.chance(12))) {
            return self.direct(element);
        }
        let index = self.index(&IndexKind::POSITIONS);
        self.headroom -= 1;
        let content = Box::new(self.direct(element));
        self.headroom += 1;
        Form::new(FormKind::Indexed { index, content }, Parameters::new())
    }

    fn direct(&mut self, element: &Type) -> Form {
        if !element.is_categorical() {
            return Form::new(self.node(element), element.parameters.clone());
        }
        if let TypeKind::Option(content) = &element.kind {
            let index = self.index(&IndexKind::SIGNED_POSITIONS);
            let node = FormKind::IndexedOption { index, content: Box::new(self.direct(content)) };
            return Form::new(node, element.parameters.for_categorical_node());
        }
        let index = self.index(&IndexKind::POSITIONS);
        let content = Box::new(self.direct(&super::types::uncategorized(element.clone())));
        Form::new(FormKind::Indexed { index, content }, Parameters::categorical())
    }

    fn node(&mut self, element: &Type) -> FormKind {
        let options = self.options;
        let node = match &element.kind {
            TypeKind::Unknown => FormKind::Empty,
            TypeKind::Primitive(dtype) => {
                FormKind::Numpy { dtype: *dtype, inner_shape: Vec::new() }
            }
            TypeKind::Regular(item, size) => {
                let may_fold = options.allow_multidimensional && element.text().is_none();
                match dense_dtype(item)
                    .filter(|_| may_fold && self.choose(|choices| choices.chance(45)))
                {
                    Some(dtype) => FormKind::Numpy { dtype, inner_shape: dimensions(element) },
                    None => FormKind::Regular { size: *size, content: self.items(element, item) },
                }
            }
            TypeKind::List(item) => {
                let nodes = [
                    (when(options.allow_list_offset, 1), NodeKind::ListOffset),
                    (when(options.allow_list, 1), NodeKind::List),
                ];
                let node = self.choose(|choices| choices.weighted(&nodes));
                let (index, content) =
                    (self.index(&IndexKind::POSITIONS), self.items(element, item));
                match node {
                    NodeKind::List => FormKind::List { index, content },
                    _ => FormKind::ListOffset { index, content },
                }
            }
            TypeKind::Record(fields, types) => FormKind::Record {
                fields: fields.clone(),
                contents: types.iter().map(|field| self.maybe_indexed(field)).collect(),
            },
            TypeKind::Option(content) => self.option(content),
            TypeKind::Union(branches) => FormKind::Union {
                index: self.index(&IndexKind::POSITIONS),
                contents: branches.iter().map(|branch| self.direct(branch)).collect(),
            },
        };
        self.effort = self.effort.saturating_sub(1);
        node
    }

    fn items(&mut self, list: &Type, item: &Type) -> Box<Form> {
        Box::new(if list.text().is_some() { self.direct(item) } else { self.maybe_indexed(item) })
    }

    fn option(&mut self, content: &Type) -> FormKind {
        let options = self.options;
        let nodes = [
            (when(options.allow_indexed_option, 5), NodeKind::IndexedOption),
            (when(options.allow_unmasked, 2), NodeKind::Unmasked),
            (when(options.allow_byte_masked, 4), NodeKind::ByteMasked),
            (when(options.allow_bit_masked, 5), NodeKind::BitMasked),
        ];
        let node = self.choose(|choices| choices.weighted(&nodes));
        let index = self.index(&IndexKind::SIGNED_POSITIONS);
        let flags = self.choose(|choices| choices.byte());
        let (valid_when, lsb_order) = (flags & 1 == 0, flags & 2 == 0);
        let content = Box::new(self.direct(content));
        match node {
            NodeKind::Unmasked => FormKind::Unmasked { content },
            NodeKind::ByteMasked => FormKind::ByteMasked { valid_when, content },
            NodeKind::BitMasked => FormKind::BitMasked { valid_when, lsb_order, content },
            _ => FormKind::IndexedOption { index, content },
        }
    }
}

/// The dtype at the end of a chain of regular lists that one `NumpyArray` can hold.
fn dense_dtype(item: &Type) -> Option<Dtype> {
    match &item.kind {
        _ if !item.parameters.is_empty() => None,
        TypeKind::Primitive(dtype) => Some(*dtype),
        TypeKind::Regular(inner, _) => dense_dtype(inner),
        _ => None,
    }
}

fn dimensions(mut element: &Type) -> Vec<usize> {
    let mut sizes = Vec::new();
    while let TypeKind::Regular(item, size) = &element.kind {
        sizes.push(*size);
        element = item;
    }
    sizes
}
