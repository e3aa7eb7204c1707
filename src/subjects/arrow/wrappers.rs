//! Builds the encodings that any type can have: dictionaries and runs.

use std::sync::Arc;

use arrow::{
    array::{ArrayRef, AsArray, DictionaryArray, RunArray, downcast_integer},
    datatypes::{DataType, Int16Type, Int32Type, Int64Type},
};

use super::{
    build::{self, Built, Unbuildable},
    encoding::{self, DICTIONARY, DICTIONARY_SIZE, RUNS},
    leaves::integers,
    rows::{Pick, Rows},
};
use crate::layout::{Layout, Type};

/// How many different numbers from 0 up an integer type holds.
pub(crate) fn capacity(integer: &DataType) -> usize {
    let bits =
        8 * integer.primitive_width().unwrap_or(8) - usize::from(integer.is_signed_integer());
    1 << bits.min(40)
}

pub(super) fn maybe_runs(element: &Type, rows: Rows<'_>) -> Built {
    let Some(end_type) = encoding::integer_type(element, RUNS).filter(DataType::is_run_ends_type)
    else {
        return maybe_dictionary(element, rows);
    };
    if rows.len() >= capacity(&end_type) {
        return Err(Unbuildable::Lacking(format!("too many rows for run ends of {end_type}")));
    }
    let (mut ends, mut picks, mut valid) = (Vec::new(), Vec::<Pick>::new(), Vec::new());
    for (at, &pick) in rows.picks.iter().enumerate() {
        // Junk joins its neighbours, so that slices cut through runs. Equal values now and then
        // do not, so that twins have different runs.
        let joins = valid.last() == Some(&rows.is_valid(at))
            && match (picks[picks.len() - 1], pick) {
                (Some(run), Some(row)) => {
                    run == row || row % 4 != 3 && rows.layout.value(run) == rows.layout.value(row)
                }
                _ => at != 1,
            };
        if let (true, Some(end), Some(run)) = (joins, ends.last_mut(), picks.last_mut()) {
            (*end, *run) = (at + 1, run.or(pick));
        } else {
            ends.push(at + 1);
            picks.push(pick);
            valid.push(rows.is_valid(at));
        }
    }
    let valid = rows.valid.is_some().then_some(valid);
    let values = maybe_dictionary(element, Rows { layout: rows.layout, picks, valid })?;
    let ends = integers(end_type, &ends, None)?;
    Ok(match ends.data_type() {
        DataType::Int16 => Arc::new(RunArray::<Int16Type>::try_new(ends.as_primitive(), &values)?),
        DataType::Int32 => Arc::new(RunArray::<Int32Type>::try_new(ends.as_primitive(), &values)?),
        _ => Arc::new(RunArray::<Int64Type>::try_new(ends.as_primitive(), &values)?),
    })
}

fn maybe_dictionary(element: &Type, rows: Rows<'_>) -> Built {
    let Some(key_type) = encoding::integer_type(element, DICTIONARY) else {
        return build::plain(element, rows);
    };
    let most = capacity(&key_type);
    let has_room = |content: &Layout| content.len() + 2 <= most;
    let (mut keys, mut values) = match rows.layout {
        Layout::Indexed(node) if has_room(&node.content) => {
            let keys = rows.picks.iter().map(|pick| rows.layout.content_row((*pick)?)).collect();
            (keys, Rows::all(&node.content))
        }
        Layout::IndexedOption(node) if has_room(&node.content) => {
            return optional_dictionary(element, key_type, rows, &node.index.values);
        }
        _ => distinct(&rows),
    };
    // Junk that is not null needs a value to point at.
    for (_, key) in keys.iter_mut().enumerate().filter(|(at, _)| rows.is_valid(*at)) {
        if key.is_none() && values.picks.is_empty() {
            values.picks.push(None);
        }
        key.get_or_insert(0);
    }
    let unused = unused_values(element, most, values.len());
    let values = build::plain(element, values.padded(unused, 0))?;
    dictionary(key_type, &keys, unused, &rows, values)
}

/// An index of -1 becomes a null key, and any other negative one the key of a null value.
fn optional_dictionary(
    element: &Type,
    key_type: DataType,
    mut rows: Rows<'_>,
    index: &[i64],
) -> Built {
    let mut values = Rows::all(&rows.layout.children()[0]);
    let present = values.len();
    let key = |pick: &Pick| match index[(*pick)?] {
        -1 => None,
        row => Some(usize::try_from(row).unwrap_or(present)),
    };
    let keys: Vec<_> = rows.picks.iter().map(key).collect();
    if keys.contains(&Some(present)) {
        values.picks.push(None);
        values.valid = Some((0..=present).map(|row| row < present).collect());
    }
    rows.valid = Some((0..keys.len()).map(|at| rows.is_valid(at) && keys[at].is_some()).collect());
    let unused = unused_values(element, capacity(&key_type), values.len());
    let values = build::array(&element.children()[0], values.padded(unused, 0))?;
    dictionary(key_type, &keys, unused, &rows, values)
}

fn unused_values(element: &Type, capacity: usize, used: usize) -> usize {
    encoding::count(element, DICTIONARY_SIZE).min(capacity).saturating_sub(used)
}

/// The distinct values in the order in which they first appear, and each row's among them.
fn distinct<'a>(rows: &Rows<'a>) -> (Vec<Pick>, Rows<'a>) {
    let (mut seen, mut firsts) = (Vec::new(), Vec::new());
    let keys = rows.picks.iter().map(|&pick| {
        let value = rows.layout.value(pick?);
        seen.iter().position(|earlier| *earlier == value).or_else(|| {
            seen.push(value);
            firsts.push(pick);
            Some(seen.len() - 1)
        })
    });
    (keys.collect(), Rows::new(rows.layout, firsts))
}

fn dictionary(
    key_type: DataType,
    keys: &[Pick],
    unused: usize,
    rows: &Rows<'_>,
    values: ArrayRef,
) -> Built {
    if values.len() > capacity(&key_type) {
        return Err(Unbuildable::Lacking(format!("too many values for keys of {key_type}")));
    }
    // What lies under a null key need not be the position of a value.
    let key = |(at, key): (usize, &Pick)| key.map_or(at % 2 * 127, |key| key + unused);
    let keys: Vec<_> = keys.iter().enumerate().map(key).collect();
    let keys = integers(key_type, &keys, rows.nulls())?;
    macro_rules! with_keys {
        ($key:ty) => {
            Arc::new(DictionaryArray::<$key>::try_new(keys.as_primitive().clone(), values)?)
        };
    }
    Ok(downcast_integer!(keys.data_type() => (with_keys), _ => unreachable!("keys are integers")))
}
