//! The single steps by which a node gets simpler.

use std::ops::Range;

use super::{
    measure::PLAIN_DTYPES,
    nodes::{
        drop_child, edit_indexes, edit_numbers, swap_branches, trim_buffers, truncate, unwrap,
        usual_node,
    },
    rows::{self, references, select},
};
use crate::layout::{Dtype, IndexKind, Layout, NumpyArray, Value};

/// An edit may not suit the node that it is applied to, and may leave the tree invalid.
pub(super) enum Edit {
    /// A child, whole, becomes the array.
    Hoist(usize),
    /// The rows of a child that the node refers to become the array.
    HoistReachable(usize),
    /// Drops rows. Below the root, the parent seldom allows it.
    DropRows(Range<usize>),
    /// A child takes the node's place and its length.
    Unwrap(usize),
    /// Each child gives way to its own, as the options in a union must all at once.
    UnwrapChildren,
    /// A leaf takes the node's place: zeros, or counting up from 1.
    Leaf {
        dtype: Dtype,
        counts: bool,
    },
    DropChild(usize),
    DropChildRows(usize, Range<usize>),
    /// Cuts every list to this many items.
    Truncate(usize),
    Pack,
    /// The node alone becomes the usual one for its type.
    UsualNode,
    /// A branch of a union changes places with the one before it.
    SwapBranches(usize),
    DropParameter(String),
    Materialize,
    Widen,
    TrimBuffers,
    Cast(Dtype),
    /// Every stored number that equals the first becomes the second.
    Replace(Value, Value),
    SetNumber(usize, Value),
    SetEntry {
        buffer: usize,
        at: usize,
        to: i64,
    },
}

/// The edits that can remove much at once.
pub(super) fn of_structure(node: &Layout) -> Vec<Edit> {
    let children = 0..node.children().len();
    let mut edits: Vec<_> = children
        .clone()
        .flat_map(|child| [Edit::HoistReachable(child), Edit::Hoist(child)])
        .collect();
    edits.extend(rows::runs(node.len()).map(Edit::DropRows));
    edits.extend(
        [(Dtype::Bool, false), (Dtype::Int64, false), (Dtype::Int64, true)]
            .map(|(dtype, counts)| Edit::Leaf { dtype, counts }),
    );
    edits.extend(children.clone().flat_map(|child| [Edit::Unwrap(child), Edit::DropChild(child)]));
    edits.extend([
        Edit::UnwrapChildren,
        Edit::Materialize,
        Edit::Pack,
        Edit::Truncate(0),
        Edit::Truncate(1),
        Edit::Truncate(2),
    ]);
    for (child, content) in node.children().iter().enumerate() {
        edits.extend(rows::runs(content.len()).map(|run| Edit::DropChildRows(child, run)));
    }
    edits
}

/// The edits that make what is left plainer.
pub(super) fn of_details(node: &Layout) -> Vec<Edit> {
    let mut edits = vec![Edit::UsualNode, Edit::Widen, Edit::TrimBuffers];
    edits.extend(node.parameters().iter().map(|(key, _)| Edit::DropParameter(key.to_owned())));
    edits.extend((1..node.children().len()).map(Edit::SwapBranches));
    if let Layout::Numpy(array) = node {
        edits.extend(PLAIN_DTYPES.map(Edit::Cast));
        for (at, value) in array.stored_values().enumerate() {
            for lower in lower_numbers(array, &value) {
                edits.extend([
                    Edit::Replace(value.clone(), lower.clone()),
                    Edit::SetNumber(at, lower),
                ]);
            }
        }
    }
    for (buffer, (_, index)) in node.indexes().into_iter().enumerate() {
        for (at, &entry) in index.values.iter().enumerate().filter(|(_, entry)| **entry != 0) {
            let lower = [
                0,
                entry.signum(),
                entry / 2,
                entry & entry.wrapping_sub(1),
                entry - entry.signum(),
            ];
            edits.extend(lower.map(|to| Edit::SetEntry { buffer, at, to }));
        }
    }
    edits
}

fn lower_numbers(array: &NumpyArray, value: &Value) -> Vec<Value> {
    let whole = match *value {
        _ if array.parameters.item_text().is_some() => return vec![Value::Int(97), Value::Int(98)],
        Value::Int(number) => number,
        Value::Datetime(ticks, _) | Value::Timedelta(ticks, _) => ticks.into(),
        Value::Float(number) => number as i128,
        _ => 2,
    };
    // Ever smaller steps down, so that a threshold is found by bisection.
    let steps =
        std::iter::successors(Some(whole / 2), |step| Some(step / 2)).take_while(|step| *step != 0);
    let lower = [0, 1, -1, whole].into_iter().chain(steps.take(64).map(|step| whole - step));
    lower.map(|lower| number(array.dtype, lower)).collect()
}

fn number(dtype: Dtype, whole: i128) -> Value {
    match dtype {
        Dtype::Bool => Value::Bool(whole != 0),
        Dtype::Datetime64(unit) => Value::Datetime(whole as i64, unit),
        Dtype::Timedelta64(unit) => Value::Timedelta(whole as i64, unit),
        _ if dtype.is_float() => Value::Float(whole as f64),
        _ if dtype.is_complex() => Value::Complex(whole as f64, 0.0),
        _ => Value::Int(whole),
    }
}

fn cast(value: &Value, dtype: Dtype) -> Value {
    let real = match *value {
        Value::Bool(truth) => return number(dtype, truth.into()),
        Value::Int(whole) => return number(dtype, (whole as i64).into()),
        Value::Datetime(ticks, _) | Value::Timedelta(ticks, _) => {
            return number(dtype, ticks.into());
        }
        Value::Float(real) | Value::Complex(real, _) => real,
        Value::LongFloat(real) | Value::LongComplex(real, _) => real.to_f64(),
        _ => 0.0,
    };
    if dtype.is_float() { Value::Float(real) } else { number(dtype, (real as i64).into()) }
}

impl Edit {
    /// Whether the result replaces the whole array, not just the node.
    pub fn makes_root(&self) -> bool {
        matches!(self, Self::Hoist(_) | Self::HoistReachable(_))
    }

    pub fn removes_a_level(&self) -> bool {
        matches!(self, Self::HoistReachable(_) | Self::Unwrap(_) | Self::DropChild(_))
    }

    pub fn apply(&self, node: &Layout) -> Option<Layout> {
        // A string's characters are no array of their own.
        let child = |at: &usize| node.children().get(*at).filter(|_| node.text().is_none());
        match self {
            Self::Hoist(at) => child(at).cloned(),
            Self::HoistReachable(at) => Some(select(child(at)?, &references(node)[*at])),
            Self::DropRows(run) => (run.end <= node.len()).then(|| {
                select(node, &(0..run.start).chain(run.end..node.len()).collect::<Vec<_>>())
            }),
            Self::Unwrap(at) => unwrap(node, child(at)?, &references(node)[*at]),
            Self::UnwrapChildren => {
                let mut edited = matches!(node, Layout::Union(_)).then(|| node.clone())?;
                for branch in edited.children_mut() {
                    *branch = Self::Unwrap(0).apply(branch)?;
                }
                Some(edited)
            }
            Self::Leaf { dtype, counts } => {
                let numbers: Vec<_> = (1..=node.len() as i128)
                    .map(|count| number(*dtype, count * i128::from(*counts)))
                    .collect();
                NumpyArray::from_values(*dtype, &numbers).ok().map(Layout::from)
            }
            Self::DropChild(at) => drop_child(node, *at),
            Self::DropChildRows(at, run) => rows::without_child_rows(node, *at, run),
            Self::Truncate(most) => truncate(node, *most),
            Self::Pack => Some(node.packed()),
            Self::UsualNode => usual_node(node),
            Self::SwapBranches(second) => swap_branches(node, *second),
            Self::DropParameter(key) => {
                Some(node.clone().with_parameters(node.parameters().clone().without(key)))
            }
            Self::Materialize => Some(node.clone().materialized()),
            Self::Widen => edit_indexes(node, |_, index| {
                index.is_virtual = false;
                if matches!(index.kind, IndexKind::I32 | IndexKind::U32) {
                    index.kind = IndexKind::I64;
                }
            }),
            Self::TrimBuffers => trim_buffers(node),
            Self::Cast(dtype) => edit_numbers(node, Some(*dtype), |_, value| cast(&value, *dtype)),
            Self::Replace(from, to) => {
                edit_numbers(node, None, |_, value| if value == *from { to.clone() } else { value })
            }
            Self::SetNumber(position, to) => {
                edit_numbers(
                    node,
                    None,
                    |at, value| if at == *position { to.clone() } else { value },
                )
            }
            Self::SetEntry { buffer, at, to } => edit_indexes(node, |position, index| {
                if position == *buffer
                    && let Some(entry) = index.values.get_mut(*at)
                {
                    *entry = *to;
                }
            }),
        }
    }
}
