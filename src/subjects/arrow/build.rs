//! Builds an Arrow array from a layout, keeping every oddity that Arrow can hold.

use std::sync::Arc;

use arrow::{
    array::{
        ArrayRef, AsArray, FixedSizeListArray, GenericListArray, GenericListViewArray, MapArray,
        NullArray, OffsetSizeTrait, StructArray, UnionArray,
    },
    buffer::OffsetBuffer,
    datatypes::{DataType, FieldRef, UnionFields},
    error::ArrowError,
};

use super::{
    encoding::{self, NAME, SLICE, TYPE_IDS},
    fields::field,
    leaves,
    rows::{Pick, Rows},
    wrappers,
};
use crate::layout::{Layout, Type, TypeKind};

/// Why a layout gave no array.
#[derive(Debug)]
pub(crate) enum Unbuildable {
    /// Arrow cannot hold it.
    Lacking(String),
    /// Arrow rejected what this module made, which is a fault here.
    Rejected(ArrowError),
}

impl From<ArrowError> for Unbuildable {
    fn from(error: ArrowError) -> Self {
        Self::Rejected(error)
    }
}

impl std::fmt::Display for Unbuildable {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Lacking(reason) => f.write_str(reason),
            Self::Rejected(error) => write!(f, "the conversion made an invalid array: {error}"),
        }
    }
}

pub(crate) type Built<T = ArrayRef> = Result<T, Unbuildable>;

/// The given rows of a layout whose type is `element`.
pub(crate) fn of_rows(element: &Type, layout: &Layout, rows: impl Iterator<Item = usize>) -> Built {
    array(element, Rows::new(layout, rows.map(Some).collect()))
}

pub(super) fn array(element: &Type, rows: Rows<'_>) -> Built {
    match (encoding::count(element, SLICE), rows.len()) {
        (0, _) => wrappers::maybe_runs(element, rows),
        (before, length) => {
            Ok(wrappers::maybe_runs(element, rows.padded(before, before % 3))?
                .slice(before, length))
        }
    }
}

/// As [`array`], without the slice, runs and dictionary of this node.
pub(super) fn plain(element: &Type, rows: Rows<'_>) -> Built {
    let rows = rows.unindexed();
    if let Layout::Numpy(node) = rows.layout
        && node.shape.len() > 1
    {
        return plain(element, Rows { layout: &node.to_regular(), ..rows });
    }
    if let Some(text) = element.text() {
        return leaves::strings(element, text, &rows);
    }
    match &element.kind {
        TypeKind::Unknown => Ok(Arc::new(NullArray::new(rows.len()))),
        TypeKind::Primitive(dtype) => leaves::numbers(element, *dtype, &rows),
        TypeKind::Option(content) => array(content, rows.unmasked()),
        TypeKind::Regular(item, size) => {
            let (field, items) =
                child("item", item, rows.inherited(&rows.layout.children()[0], *size))?;
            let (size, nulls) = (*size as i32, rows.nulls());
            Ok(Arc::new(FixedSizeListArray::try_new_with_length(
                field,
                size,
                items,
                nulls,
                rows.len(),
            )?))
        }
        TypeKind::List(item) => match encoding::text(element, NAME) {
            Some("ListView") => list_views::<i32>(item, &rows),
            Some("LargeListView") => list_views::<i64>(item, &rows),
            Some("LargeList") => Ok(Arc::new(lists::<i64>("item", item, &rows)?)),
            Some("Map") => maps(item, &rows, false),
            Some("SortedMap") => maps(item, &rows, true),
            _ => Ok(Arc::new(lists::<i32>("item", item, &rows)?)),
        },
        _ if encoding::is_union(element) => union(element, &rows),
        _ => {
            let columns = element.children().iter().zip(rows.layout.children()).enumerate().map(
                |(at, (inner, layout))| child(&name(element, at), inner, rows.inherited(layout, 1)),
            );
            let (fields, columns): (Vec<_>, _) = columns.collect::<Built<_>>()?;
            let (nulls, length) = (rows.nulls(), rows.len());
            Ok(Arc::new(StructArray::try_new_with_length(fields.into(), columns, nulls, length)?))
        }
    }
}

fn name(element: &Type, position: usize) -> String {
    match &element.kind {
        TypeKind::Record(Some(names), _) => names[position].clone(),
        _ => position.to_string(),
    }
}

fn child(name: &str, element: &Type, rows: Rows<'_>) -> Built<(FieldRef, ArrayRef)> {
    let array = array(element, rows)?;
    Ok((Arc::new(field(name, element, array.data_type())), array))
}

/// Lists that follow each other keep their offsets and their whole content. Others are gathered.
fn lists<O: OffsetSizeTrait>(
    name: &str,
    item: &Type,
    rows: &Rows<'_>,
) -> Built<GenericListArray<O>> {
    let content = &rows.layout.children()[0];
    let mut ends = vec![rows.first_offset()];
    let are_adjacent = rows.ranges().all(|range| {
        let (end, range) = (ends[ends.len() - 1], range.unwrap_or_default());
        ends.push(end + range.len());
        range.is_empty() || range.start == end
    });
    let items = if are_adjacent {
        Rows::all(content)
    } else {
        let mut picks = Vec::<Pick>::new();
        ends = vec![0];
        for range in rows.ranges() {
            match range {
                Some(range) => picks.extend(range.map(Some)),
                None => picks.push(None),
            }
            ends.push(picks.len());
        }
        Rows::new(content, picks)
    };
    let (field, items) = child(name, item, items)?;
    let offsets = OffsetBuffer::new(ends.into_iter().map(O::usize_as).collect());
    Ok(GenericListArray::try_new(field, offsets, items, rows.nulls())?)
}

fn list_views<O: OffsetSizeTrait>(item: &Type, rows: &Rows<'_>) -> Built {
    let content = &rows.layout.children()[0];
    let ranges = || rows.ranges().map(|range| range.unwrap_or(0..content.len().min(1)));
    let offsets = ranges().map(|range| O::usize_as(range.start)).collect();
    let sizes = ranges().map(|range| O::usize_as(range.len())).collect();
    let (field, items) = child("item", item, Rows::all(content))?;
    Ok(Arc::new(GenericListViewArray::<O>::try_new(field, offsets, sizes, items, rows.nulls())?))
}

/// A map if the items are pairs whose first field is never null, and otherwise a list.
fn maps(item: &Type, rows: &Rows<'_>, is_sorted: bool) -> Built {
    let lists = lists::<i32>("entries", item, rows)?;
    match lists.values().data_type() {
        DataType::Struct(pair)
            if pair.len() == 2 && !pair[0].is_nullable() && !item.is_option() =>
        {
            let (field, offsets, entries, nulls) = lists.into_parts();
            let entries = entries.as_struct().clone();
            Ok(Arc::new(MapArray::try_new(field, offsets, entries, nulls, is_sorted)?))
        }
        _ => Ok(Arc::new(lists)),
    }
}

fn union(element: &Type, rows: &Rows<'_>) -> Built {
    let (branches, contents) = (element.children(), rows.layout.children());
    let locate = |pick: &Pick| match (rows.layout, *pick) {
        (_, None) => (0, None),
        (Layout::Union(node), Some(row)) => (node.locate(row).0, Some(node.locate(row).1)),
        (_, Some(row)) => (row % branches.len(), Some(row)),
    };
    let places: Vec<_> = rows.picks.iter().map(locate).collect();
    let is_sparse = encoding::text(element, NAME) == Some("SparseUnion");
    let mut offsets = vec![0; places.len()];
    let children = (0..branches.len()).map(|tag| {
        let in_branch = || places.iter().enumerate().filter(|(_, place)| place.0 == tag);
        let picks = if is_sparse {
            places.iter().map(|&(branch, pick)| pick.filter(|_| branch == tag)).collect()
        } else if in_branch().all(|(_, place)| place.1.is_some())
            && in_branch().is_sorted_by_key(|(_, place)| place.1)
        {
            in_branch().for_each(|(at, place)| offsets[at] = place.1.unwrap_or(0) as i32);
            (0..contents[tag].len()).map(Some).collect()
        } else {
            // The format wants the offsets into each branch to be in order.
            in_branch().zip(0..).for_each(|((at, _), offset)| offsets[at] = offset);
            in_branch().map(|(_, place)| place.1).collect()
        };
        child(&name(element, tag), &branches[tag], Rows::new(&contents[tag], picks))
    });
    let (fields, children): (Vec<_>, _) = children.collect::<Built<_>>()?;
    let ids = type_ids(element).unwrap_or_else(|| (0..=127).take(fields.len()).collect());
    let tags = places.iter().map(|&(tag, _)| ids[tag]).collect();
    let offsets = (!is_sparse).then(|| offsets.into());
    Ok(Arc::new(UnionArray::try_new(UnionFields::try_new(ids, fields)?, tags, offsets, children)?))
}

/// The type ids in the parameters, if there is a different one for every branch.
fn type_ids(element: &Type) -> Option<Vec<i8>> {
    let given = element.parameters.get(TYPE_IDS)?.as_array()?.get(..element.children().len())?;
    let ids: Vec<_> =
        given.iter().map(|id| i8::try_from(id.as_u64()?).ok()).collect::<Option<_>>()?;
    (0..ids.len()).all(|at| !ids[..at].contains(&ids[at])).then_some(ids)
}
