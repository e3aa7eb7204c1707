//! Which of two cases is the simpler.

use serde_json::Value as Json;

use crate::layout::{CaseFile, Dtype, IndexKind, Layout, NodeKind, Value};

/// Compared in order: nodes, oddities, rows and scalars, options, the order of union branches, magnitudes.
pub(super) type Score = [u128; 6];

/// The names that fields are shrunk to.
pub(super) fn plain_name(position: usize) -> String {
    ["x", "y", "z"].get(position).map_or_else(|| format!("f{position}"), |name| (*name).to_owned())
}

/// The dtypes that numbers are shrunk to, the simplest first.
pub(super) const PLAIN_DTYPES: [Dtype; 3] = [Dtype::Bool, Dtype::Int64, Dtype::Float64];

/// Also measures invalid layouts, since it is cheaper than checking them.
pub(super) fn score(case: &CaseFile, simplest_options: &Json) -> Score {
    let mut score = [0, 0, 0, super::options::distance(&case.options, simplest_options), 0, 0];
    for node in case.arrays.iter().flat_map(Layout::nodes) {
        score[0] += if let Layout::Numpy(array) = node { array.shape.len() as u128 } else { 1 };
        score[1] += oddity(node) as u128;
        score[2] += (node.own_size() + node.len()) as u128;
        if let Layout::Union(union) = node {
            let is_reversed = |pair: &&[Layout]| oddity(&pair[0]) > oddity(&pair[1]);
            score[4] += union.contents.windows(2).filter(is_reversed).count() as u128;
        }
        score[5] += magnitude(node);
    }
    score
}

fn oddity(node: &Layout) -> usize {
    let of_kind = match node.kind() {
        NodeKind::Numpy | NodeKind::ListOffset | NodeKind::IndexedOption => 0,
        NodeKind::BitMasked => 3,
        NodeKind::Empty | NodeKind::Record | NodeKind::Union => 12,
        _ => 2,
    };
    let of_settings = match node {
        Layout::Numpy(array) => {
            let rank = PLAIN_DTYPES.iter().position(|dtype| *dtype == array.dtype).unwrap_or(3);
            rank + usize::from(array.is_virtual)
                + usize::from(!array.is_contiguous())
                + 3 * (array.shape.len() - 1)
        }
        Layout::Record(record) => record.fields.as_ref().map_or(1, |names| {
            usize::from(
                names.iter().enumerate().any(|(position, name)| *name != plain_name(position)),
            )
        }),
        Layout::ByteMasked(option) => usize::from(!option.valid_when),
        Layout::BitMasked(option) => {
            usize::from(!option.valid_when) + usize::from(!option.lsb_order)
        }
        _ => 0,
    };
    let of_index = |(_, index): (_, &crate::layout::Index)| {
        usize::from(index.is_virtual)
            + usize::from(matches!(index.kind, IndexKind::I32 | IndexKind::U32))
    };
    of_kind
        + of_settings
        + node.indexes().into_iter().map(of_index).sum::<usize>()
        + node.parameters().iter().count()
}

fn magnitude(node: &Layout) -> u128 {
    let of_entry = |entry: &i64| 2 * u128::from(entry.unsigned_abs()) + u128::from(*entry < 0);
    match node {
        Layout::Numpy(array) if array.parameters.item_text().is_some() => {
            array.data.iter().map(|byte| u128::from(byte.wrapping_sub(b'a'))).sum()
        }
        Layout::Numpy(array) => array.stored_values().map(|value| of_value(&value)).sum(),
        Layout::Regular(list) => list.size as u128,
        _ => node.indexes().iter().flat_map(|(_, index)| &index.values).map(of_entry).sum(),
    }
}

fn of_value(value: &Value) -> u128 {
    let of_integer = |number: i128| 2 * number.unsigned_abs() + u128::from(number < 0);
    let of_float = |number: f64| match number.abs() {
        whole if whole < 1e18 && whole.fract() == 0.0 => {
            of_integer(whole as i128) + u128::from(number.is_sign_negative())
        }
        _ => (1 << 64) + u128::from(number.to_bits()),
    };
    match *value {
        Value::Bool(truth) => truth.into(),
        Value::Int(number) => of_integer(number),
        Value::Datetime(ticks, _) | Value::Timedelta(ticks, _) => of_integer(ticks.into()),
        Value::Float(number) => of_float(number),
        Value::Complex(real, imaginary) => of_float(real) + of_float(imaginary),
        Value::LongFloat(number) => number.exact_f64().map_or(1 << 66, of_float),
        Value::LongComplex(real, imaginary) => {
            of_value(&Value::LongFloat(real)) + of_value(&Value::LongFloat(imaginary))
        }
        _ => 0,
    }
}
