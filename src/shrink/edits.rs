//! The single steps by which a node gets simpler.

use std::ops::Range;

use super::{
    measure::{PLAIN_DTYPES, plain_name},
    rows::{self, references, select},
};
use crate::layout::{
    Dtype, Index, IndexKind, IndexedOptionArray, Layout, ListOffsetArray, NumpyArray, Value,
};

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
            Self::SetNumber(own, to) => {
                edit_numbers(node, None, |at, value| if at == *own { to.clone() } else { value })
            }
            Self::SetEntry { buffer, at, to } => edit_indexes(node, |position, index| {
                index
                    .values
                    .get_mut(*at)
                    .filter(|_| position == *buffer)
                    .into_iter()
                    .for_each(|entry| *entry = *to);
            }),
        }
    }
}

fn edit_indexes(node: &Layout, mut edit: impl FnMut(usize, &mut Index)) -> Option<Layout> {
    let mut edited = (!node.indexes().is_empty()).then(|| node.clone())?;
    edited
        .indexes_mut()
        .into_iter()
        .enumerate()
        .for_each(|(position, index)| edit(position, index));
    Some(edited)
}

fn edit_numbers(
    node: &Layout,
    dtype: Option<Dtype>,
    edit: impl Fn(usize, Value) -> Value,
) -> Option<Layout> {
    let Layout::Numpy(array) = node else { return None };
    let values: Vec<_> =
        array.stored_values().enumerate().map(|(at, value)| edit(at, value)).collect();
    let NumpyArray { dtype, data, .. } =
        NumpyArray::from_values(dtype.unwrap_or(array.dtype), &values).ok()?;
    Some(NumpyArray { dtype, data, ..array.clone() }.into())
}

/// The rows that the node refers to, repeated or cut to its length.
fn unwrap(node: &Layout, child: &Layout, used: &[usize]) -> Option<Layout> {
    let rows = if used.is_empty() { &(0..child.len()).collect::<Vec<_>>() } else { used };
    let rows: Vec<_> = rows.iter().copied().cycle().take(node.len()).collect();
    (rows.len() == node.len()).then(|| select(child, &rows))
}

fn drop_child(node: &Layout, child: usize) -> Option<Layout> {
    let mut edited = (child < node.children().len()).then(|| node.clone())?;
    match &mut edited {
        Layout::Record(record) => {
            record.contents.remove(child);
            record.fields = record
                .fields
                .as_ref()
                .map(|names| [&names[..child], &names[child + 1..]].concat().into());
        }
        Layout::Union(union) => {
            union.contents.remove(child);
            let refuge = union.contents.iter().position(|branch| !branch.is_empty()).unwrap_or(0);
            for (tag, at) in union.tags.values.iter_mut().zip(&mut union.index.values) {
                match (*tag).cmp(&(child as i64)) {
                    std::cmp::Ordering::Less => {}
                    std::cmp::Ordering::Equal => (*tag, *at) = (refuge as i64, 0),
                    std::cmp::Ordering::Greater => *tag -= 1,
                }
            }
        }
        _ => return None,
    }
    Some(edited)
}

fn truncate(node: &Layout, most: usize) -> Option<Layout> {
    let items =
        || (0..node.len()).flat_map(|row| node.list_range(row).take(most)).collect::<Vec<_>>();
    let mut edited = node.clone();
    match &mut edited {
        Layout::Numpy(array) if array.shape.len() > 1 => {
            let longest = array.shape[1..].iter_mut().max()?;
            *longest = most.min(*longest);
            if matches!(node, Layout::Numpy(before) if before.is_contiguous()) {
                *array = rows::gather(array, &(0..node.len()).collect::<Vec<_>>());
            }
        }
        Layout::Regular(list) if list.size > most => {
            *list.content = select(&list.content, &items());
            (list.size, list.zeros_length) = (most, if most == 0 { node.len() } else { 0 });
        }
        Layout::List(list) => {
            let ends = list.starts.values.iter().zip(&mut list.stops.values);
            ends.for_each(|(start, stop)| *stop = start.saturating_add(most as i64).min(*stop));
        }
        Layout::ListOffset(list) => {
            *list.content = select(&list.content, &items());
            list.offsets.values =
                Index::offsets_of((0..node.len()).map(|row| node.list_range(row).len().min(most)))
                    .values;
        }
        _ => return None,
    }
    Some(edited)
}

fn usual_node(node: &Layout) -> Option<Layout> {
    let rows = 0..node.len();
    let usual: Layout = match node {
        Layout::Numpy(array) if array.shape.len() > 1 => array.to_regular(),
        Layout::Record(record) => {
            let mut renamed = record.clone();
            renamed.fields = Some((0..record.contents.len()).map(plain_name).collect());
            renamed.into()
        }
        _ if node.kind().is_list() => {
            let offsets = Index::offsets_of(rows.map(|row| node.list_range(row).len()));
            ListOffsetArray::new(offsets, select(&node.children()[0], &references(node)[0])).into()
        }
        _ if node.kind().is_option() => {
            let index: Vec<_> =
                rows.map(|row| node.content_row(row).map_or(-1, |at| at as i64)).collect();
            IndexedOptionArray::new(Index::i64(index), node.children()[0].clone()).into()
        }
        _ => return None,
    };
    Some(usual.with_parameters(node.parameters().clone()))
}

/// Drops what the node's own buffers hold to no purpose, and sets its flags to the usual ones.
fn trim_buffers(node: &Layout) -> Option<Layout> {
    let mut edited = node.clone();
    match &mut edited {
        Layout::Numpy(array) => {
            let stored = || (0..array.element_count()).map(|at| array.stored_position(at));
            let (first, end) =
                (stored().min().unwrap_or(0), stored().max().map_or(0, |last| last + 1));
            array.data = array.data[first * array.dtype.size()..end * array.dtype.size()].to_vec();
            array.offset = array.offset.saturating_sub(first).min(end);
        }
        Layout::List(list) => list.stops.values.truncate(node.len()),
        Layout::Union(union) => union.index.values.truncate(node.len()),
        Layout::ByteMasked(option) => {
            option.mask.values = (0..node.len()).map(|row| option.is_valid(row).into()).collect();
            option.valid_when = true;
        }
        Layout::BitMasked(option) => {
            let present: Vec<_> = (0..node.len()).map(|row| option.is_valid(row)).collect();
            option.mask.values = vec![0; node.len().div_ceil(8)];
            // One flag at a time, since the failure may need the other.
            (option.valid_when, option.lsb_order) = (true, option.lsb_order || option.valid_when);
            option.set_presence(&present);
        }
        _ => return None,
    }
    Some(edited)
}
