//! Picks and drops rows while every node keeps its kind and its oddities, unlike `Layout::take`.

use std::ops::Range;

use crate::layout::{BitMaskedArray, Index, Layout, NumpyArray};

/// For each child, the rows of it that the node's rows refer to, in order. A mask refers to the
/// rows that it hides too.
pub(crate) fn references(node: &Layout) -> Vec<Vec<usize>> {
    let rows = 0..node.len();
    match node {
        Layout::Union(union) => {
            let mut shares = vec![Vec::new(); union.contents.len()];
            rows.map(|row| union.locate(row)).for_each(|(tag, row)| shares[tag].push(row));
            shares
        }
        Layout::Indexed(_) | Layout::IndexedOption(_) => {
            vec![rows.filter_map(|row| node.content_row(row)).collect()]
        }
        _ if node.kind().is_list() => vec![rows.flat_map(|row| node.list_range(row)).collect()],
        _ => vec![rows.collect(); node.children().len()],
    }
}

/// The given rows of `source`. What was unreachable in it stays.
pub(super) fn select(source: &Layout, rows: &[usize]) -> Layout {
    let length = source.len();
    let pick = |index: &mut Index| {
        let kept = rows.iter().copied().chain(length..index.len());
        index.values = kept.map(|row| index.values[row]).collect();
    };
    let pick_with_tail = |content: &mut Layout, rows: &[usize], tail: usize| {
        *content =
            select(content, &rows.iter().copied().chain(tail..content.len()).collect::<Vec<_>>());
    };
    let items = || rows.iter().flat_map(|&row| source.list_range(row));
    let run = rows.first().map_or(0..0, |&first| first..first + rows.len());
    let is_run = run.clone().eq(rows.iter().copied());

    let mut layout = source.clone();
    match &mut layout {
        Layout::Empty(_) => {}
        Layout::Numpy(node) if is_run && !node.is_contiguous() => {
            node.offset = node.offset.saturating_add_signed(run.start as isize * node.strides[0]);
            node.shape[0] = rows.len();
        }
        Layout::Numpy(node) => *node = gather(node, rows),
        Layout::Regular(node) => {
            node.zeros_length = if node.size == 0 { rows.len() } else { 0 };
            pick_with_tail(&mut node.content, &items().collect::<Vec<_>>(), length * node.size);
        }
        Layout::ListOffset(node) if is_run => {
            node.offsets.values = node.offsets.values[run.start..=run.end].to_vec()
        }
        Layout::ListOffset(node) => {
            let inside =
                |at: usize| (node.offsets.values[at].max(0) as usize).min(node.content.len());
            let (first, last) = (inside(0), inside(length));
            let ends = rows.iter().scan(first, |end, &row| {
                *end += source.list_range(row).len();
                Some(*end)
            });
            node.offsets.values = std::iter::once(first).chain(ends).map(|at| at as i64).collect();
            pick_with_tail(&mut node.content, &(0..first).chain(items()).collect::<Vec<_>>(), last);
        }
        Layout::Record(node) => {
            node.length = rows.len();
            node.contents.iter_mut().for_each(|content| pick_with_tail(content, rows, length));
        }
        Layout::ByteMasked(node) => {
            pick(&mut node.mask);
            pick_with_tail(&mut node.content, rows, length);
        }
        Layout::BitMasked(node) => {
            let present: Vec<_> = rows.iter().map(|&row| node.is_valid(row)).collect();
            set_bits(node, &present);
            pick_with_tail(&mut node.content, rows, length);
        }
        Layout::Unmasked(node) => pick_with_tail(&mut node.content, rows, length),
        other => other.indexes_mut().into_iter().for_each(pick),
    }
    layout
}

/// A contiguous array of the given rows.
pub(super) fn gather(source: &NumpyArray, rows: &[usize]) -> NumpyArray {
    let width: usize = source.shape[1..].iter().product();
    let elements = rows.iter().flat_map(|row| row * width..(row + 1) * width);
    let data = elements.flat_map(|at| source.element_bytes(at)).copied().collect();
    let shape = [&[rows.len()], &source.shape[1..]].concat();
    let (is_virtual, parameters) = (source.is_virtual, source.parameters.clone());
    NumpyArray { is_virtual, parameters, ..NumpyArray::with_shape(source.dtype, data, shape) }
}

/// Gives the node these rows, keeping as many spare bytes of mask as it had.
pub(super) fn set_bits(node: &mut BitMaskedArray, present: &[bool]) {
    let spare = node.mask.len() - node.length.div_ceil(8);
    node.length = present.len();
    node.mask.values.resize(present.len().div_ceil(8) + spare, 0);
    node.set_presence(present);
}

/// `source` without some rows of one child. Lists lose those items, and a reference to one of
/// them moves to a neighbour. The result may be invalid.
pub(super) fn without_child_rows(
    source: &Layout,
    child: usize,
    dropped: &Range<usize>,
) -> Option<Layout> {
    let content = source.children().get(child).filter(|content| dropped.end <= content.len())?;
    let kept: Vec<_> = (0..dropped.start).chain(dropped.end..content.len()).collect();
    let mut layout = source.clone();
    layout.children_mut()[child] = select(content, &kept);
    let shift = |at: &mut i64| {
        *at -= at.saturating_sub(dropped.start as i64).clamp(0, dropped.len() as i64)
    };
    let shift_inside = |at: &mut i64| {
        shift(at);
        *at = (*at).min(kept.len() as i64 - 1);
    };
    match &mut layout {
        Layout::Union(node) => {
            let places = node.tags.values.iter().zip(&mut node.index.values);
            places.filter(|(tag, _)| **tag == child as i64).for_each(|(_, at)| shift_inside(at));
        }
        Layout::Indexed(node) => node.index.values.iter_mut().for_each(shift_inside),
        Layout::IndexedOption(node) => node.index.values.iter_mut().for_each(shift_inside),
        list @ (Layout::List(_) | Layout::ListOffset(_)) => {
            list.indexes_mut().into_iter().flat_map(|index| &mut index.values).for_each(shift);
        }
        _ => {}
    }
    (layout.len() == source.len()).then_some(layout)
}

/// Runs that cover `0..length`: the whole, its halves, and so on down to single rows.
pub(super) fn runs(length: usize) -> impl Iterator<Item = Range<usize>> {
    let sizes = std::iter::successors(Some(length).filter(|&size| size > 0), |&size| {
        (size > 1).then(|| size.div_ceil(2))
    });
    sizes.flat_map(move |size| {
        (0..length).step_by(size).map(move |start| start..(start + size).min(length))
    })
}
