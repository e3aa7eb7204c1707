//! The order of each column, for the targets that sort.

use arrow::compute::SortOptions;

use super::{settings::Setting, table::Table};
use crate::{findings::Verdict, generate::Choices, layout::Value, model::arrow::order::Order};

impl Setting for Order {
    type Value = SortOptions;

    fn value(self) -> SortOptions {
        SortOptions::new(self.descending, !self.nulls_last)
    }

    fn source(self) -> String {
        format!("{:?}", self.value())
    }
}

pub(super) fn draw(choices: &mut Choices<'_>) -> Vec<Order> {
    let bits = choices.byte();
    let order = |at: u8| Order { descending: bits >> at & 1 == 1, nulls_last: bits >> at & 2 == 2 };
    [0, 2, 4].map(order).into()
}

/// A column without an order has the default.
pub(super) fn of_column(orders: &[Order], column: usize) -> Order {
    orders.get(column).copied().unwrap_or_default()
}

/// Each column's order and values.
pub(super) fn keys(orders: &[Order], table: &Table) -> Verdict<Vec<(Order, Vec<Value>)>> {
    (0..table.elements.len()).map(|at| Ok((of_column(orders, at), table.values(at)?))).collect()
}
