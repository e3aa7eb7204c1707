//! What is left of a column when only some of its leaves are read.

use arrow::datatypes::{DataType, Field};

use crate::{arrow_types, layout::Value};

/// Decides which leaves of a column are read, in their order in the file.
pub(super) struct Pruner<Keeps> {
    /// Asked once for each leaf. A map cannot be read in part, so it is asked once for a map.
    keeps: Keeps,
    /// For each leaf so far, whether it is read.
    pub leaves: Vec<bool>,
}

impl<Keeps: FnMut() -> bool> Pruner<Keeps> {
    pub fn new(keeps: Keeps) -> Self {
        Self { keeps, leaves: Vec::new() }
    }

    /// The field with the parts that are read, unless there are none.
    pub fn prune(&mut self, field: &Field) -> Option<Field> {
        let plain = arrow_types::unwrapped(field.data_type());
        let pruned = match (plain, arrow_types::item_field(plain)) {
            (DataType::Struct(fields), _) => {
                let kept: Vec<_> = fields.iter().filter_map(|inner| self.prune(inner)).collect();
                (!kept.is_empty()).then(|| DataType::Struct(kept.into()))?
            }
            (DataType::Map(..), _) | (_, None) => {
                let is_kept = (self.keeps)();
                self.leaves.extend(std::iter::repeat_n(is_kept, count_leaves(plain)));
                is_kept.then(|| plain.clone())?
            }
            (_, Some(item)) => {
                let item = self.prune(item)?;
                arrow_types::map_fields(plain, &|_| item.clone())
            }
        };
        Some(arrow_types::retyped(field, pruned))
    }
}

fn count_leaves(data_type: &DataType) -> usize {
    arrow_types::children(data_type).into_iter().map(count_leaves).sum::<usize>().max(1)
}

/// Drops from a value the fields that its pruned type lacks.
pub(super) fn prune_value(value: &mut Value, pruned: &DataType) {
    match (&mut *value, pruned) {
        (Value::Record(..), DataType::Struct(fields)) => {
            let kept = fields.iter().map(|field| {
                let mut inner = value.field(field.name()).cloned().unwrap_or(Value::None);
                prune_value(&mut inner, field.data_type());
                inner
            });
            let names = fields.iter().map(|field| field.name().clone()).collect();
            *value = Value::Record(names, kept.collect());
        }
        (Value::List(items), _) => {
            if let Some(item) = arrow_types::item_field(pruned) {
                items.iter_mut().for_each(|value| prune_value(value, item.data_type()));
            }
        }
        _ => {}
    }
}
