//! How each edit rewrites a node. `None` if it does not suit the node.

use super::{
    measure::plain_name,
    rows::{self, references, select},
};
use crate::layout::{Dtype, Index, IndexedOptionArray, Layout, ListOffsetArray, NumpyArray, Value};

pub(super) fn edit_indexes(
    node: &Layout,
    mut edit: impl FnMut(usize, &mut Index),
) -> Option<Layout> {
    let mut edited = (!node.indexes().is_empty()).then(|| node.clone())?;
    edited
        .indexes_mut()
        .into_iter()
        .enumerate()
        .for_each(|(position, index)| edit(position, index));
    Some(edited)
}

pub(super) fn edit_numbers(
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
pub(super) fn unwrap(node: &Layout, child: &Layout, used: &[usize]) -> Option<Layout> {
    let rows = if used.is_empty() { &(0..child.len()).collect::<Vec<_>>() } else { used };
    let rows: Vec<_> = rows.iter().copied().cycle().take(node.len()).collect();
    (rows.len() == node.len()).then(|| select(child, &rows))
}

pub(super) fn drop_child(node: &Layout, child: usize) -> Option<Layout> {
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

pub(super) fn swap_branches(node: &Layout, second: usize) -> Option<Layout> {
    let Layout::Union(mut union) = node.clone() else { return None };
    union.contents.get_mut(second - 1..=second)?.reverse();
    let pair = [second as i64 - 1, second as i64];
    for tag in union.tags.values.iter_mut().filter(|tag| pair.contains(tag)) {
        *tag = pair[0] + pair[1] - *tag;
    }
    Some(union.into())
}

pub(super) fn truncate(node: &Layout, most: usize) -> Option<Layout> {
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

pub(super) fn usual_node(node: &Layout) -> Option<Layout> {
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
pub(super) fn trim_buffers(node: &Layout) -> Option<Layout> {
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
        Layout::BitMasked(option) if option.mask.len() > node.len().div_ceil(8) => {
            option.mask.values.truncate(node.len().div_ceil(8));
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
