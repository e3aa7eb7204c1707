//! Draws a layout whose values differ from another's in exactly one place.

use arbitrary::Unstructured;

use super::{Choices, Config, scalars};
use crate::layout::{Layout, Type, TypeKind, Value};

const MOST_ADDED: usize = 100_000;

impl Config {
    /// Draws a near twin: the same type and length, with one number, string, list length or
    /// missing value changed, in a layout drawn as for [`Config::twin`].
    ///
    /// `None` if nothing can differ, as in an array without rows, or if the change would repeat a
    /// value among the categories of categorical data or add over 100,000 values.
    pub fn near_twin(&self, layout: &Layout, u: &mut Unstructured<'_>) -> Option<Layout> {
        let (element, mut values) = (layout.element_type(), layout.values());
        let allow_nan = self.options.allow_nan;
        let changed = Choices::read(u, |choices| {
            Changer { choices, allow_nan }.change_one(&mut values, |_| &element)
        });
        let near = Layout::from_values(&element, &values).ok().filter(|_| changed)?;
        Some(self.twin(&near, u))
    }
}

struct Changer<'a, 'b> {
    choices: &'a mut Choices<'b>,
    allow_nan: bool,
}

impl Changer<'_, '_> {
    /// Changes the first of `values` that can be, counting from a drawn position.
    fn change_one<'t>(
        &mut self,
        values: &mut [Value],
        type_at: impl Fn(usize) -> &'t Type,
    ) -> bool {
        let first = self.choices.up_to(values.len().saturating_sub(1));
        (first..values.len()).chain(0..first).any(|at| self.change(type_at(at), &mut values[at]))
    }

    fn change(&mut self, element: &Type, value: &mut Value) -> bool {
        match (&element.kind, &mut *value) {
            (TypeKind::Primitive(dtype), _) => {
                *value = scalars::draw_other(*dtype, value, self.allow_nan, self.choices);
                true
            }
            (kind, Value::String(bytes) | Value::Bytes(bytes)) if element.text().is_some() => {
                let ascii: Vec<_> = (0..bytes.len()).filter(|&at| bytes[at].is_ascii()).collect();
                if matches!(kind, TypeKind::List(_))
                    && (ascii.is_empty() || self.choices.chance(40))
                {
                    bytes.push(self.choices.pick(b"a \0"));
                } else if ascii.is_empty() {
                    bytes.fill(b'a');
                } else {
                    bytes[self.choices.pick(&ascii)] ^= 3;
                }
                !bytes.is_empty()
            }
            (TypeKind::Regular(item, _), Value::List(items)) => self.change_one(items, |_| item),
            (TypeKind::List(item), Value::List(items)) => {
                let edit = self.choices.weighted(&[(6, None), (1, Some(false)), (1, Some(true))]);
                if edit.is_none() && self.change_one(items, |_| item) {
                    return true;
                }
                match value_to_add(item) {
                    Some(extra) if edit == Some(true) || items.is_empty() => {
                        items.push(extra);
                        true
                    }
                    _ => items.pop().is_some(),
                }
            }
            (TypeKind::Record(_, fields), Value::Record(_, values) | Value::Tuple(values)) => {
                self.change_one(values, |at| &fields[at])
            }
            (TypeKind::Option(content), Value::None) => {
                let Some(present) = value_to_add(content) else { return false };
                *value = present;
                true
            }
            (TypeKind::Option(content), _) => {
                if self.choices.chance(25) || !self.change(content, value) {
                    *value = Value::None;
                }
                true
            }
            (TypeKind::Union(branches), _) => {
                let holder = branches.iter().find(|branch| branch.holds(value));
                holder.is_some_and(|branch| self.change(branch, value))
            }
            _ => false,
        }
    }
}

/// Empty lists and missing values hide regular lists from the bounds on size, and these multiply.
fn value_to_add(element: &Type) -> Option<Value> {
    fn size(element: &Type) -> usize {
        let inner = || element.children().iter().map(size).fold(0, usize::saturating_add);
        match element.kind {
            TypeKind::List(_) | TypeKind::Option(_) => 1,
            TypeKind::Regular(_, items) => inner().saturating_mul(items).max(1),
            _ => inner().max(1),
        }
    }
    if size(element) <= MOST_ADDED { simplest_value(element) } else { None }
}

fn simplest_value(element: &Type) -> Option<Value> {
    Some(match (&element.kind, element.text()) {
        (TypeKind::Regular(_, size), Some(text)) => Value::from_text(text, vec![b'a'; *size]),
        (_, Some(text)) => Value::from_text(text, Vec::new()),
        (TypeKind::Unknown, _) => return None,
        (TypeKind::Primitive(dtype), _) => dtype.read(&vec![0; dtype.size()]),
        (TypeKind::List(_) | TypeKind::Regular(_, 0), _) => Value::List(Vec::new()),
        (TypeKind::Regular(item, size), _) => Value::List(vec![simplest_value(item)?; *size]),
        (TypeKind::Record(fields, types), _) => {
            let values = types.iter().map(simplest_value).collect::<Option<_>>()?;
            match fields {
                Some(names) => Value::Record(names.clone(), values),
                None => Value::Tuple(values),
            }
        }
        (TypeKind::Option(_), _) => Value::None,
        (TypeKind::Union(branches), _) => return branches.iter().find_map(simplest_value),
    })
}
