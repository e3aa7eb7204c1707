//! Turns a shrunk case into one that shows the harm: a few rows of distinct small numbers.
//!
//! The smallest case is often `[]` or `[False]`, in which no reader sees what went where.

use crate::{
    findings::text::stable_hash,
    layout::{CaseFile, Dtype, Index, Layout, NumpyArray, Text, Type, Value},
};

/// How many sets of rows are drawn for an array, and how many of them are tried.
const SEEDS: u64 = 100;
const MOST_TRIES: usize = 40;

/// Edits the arrays at these positions, and gives the candidates, the best first.
type Step = fn(&CaseFile, &[usize]) -> Vec<CaseFile>;

/// The test gives `None` to stop early.
pub(crate) fn telling_case(
    mut case: CaseFile,
    still_fails: &mut dyn FnMut(&CaseFile) -> Option<bool>,
) -> CaseFile {
    let steps: [Step; 3] = [with_plain_leaves, with_rows_if_bare, with_distinct_numbers];
    let all = Vec::from_iter(0..case.arrays.len());
    for step in steps {
        let singly = all.chunks(1).filter(|_| all.len() > 1);
        for scope in std::iter::once(&all[..]).chain(singly) {
            for candidate in step(&case, scope) {
                if candidate == case {
                    break;
                }
                match still_fails(&candidate) {
                    None => return case,
                    Some(false) => {}
                    Some(true) => {
                        case = candidate;
                        break;
                    }
                }
            }
        }
    }
    case
}

/// The same call on other rows, on which the same bug may show in another way.
#[cfg(feature = "awkward")]
pub(crate) fn relatives(case: &CaseFile) -> Vec<CaseFile> {
    let all = Vec::from_iter(0..case.arrays.len());
    let plain = with_plain_leaves(case, &all).pop().unwrap_or_else(|| case.clone());
    let first = &all[..all.len().min(1)];
    [with_rows(&plain, &all), with_rows(case, first)].concat()
}

/// `None` unless each edit gives a valid array.
fn edited(
    case: &CaseFile,
    scope: &[usize],
    edit: impl Fn(&Layout, &mut Numbers) -> Option<Layout>,
) -> Option<CaseFile> {
    let mut case = case.clone();
    for &position in scope {
        let array = edit(&case.arrays[position], &mut Numbers::of_array(position))?;
        array.validate().ok()?;
        case.arrays[position] = array;
    }
    Some(case)
}

/// Counts 1, 2, 3 in the first array, 10, 20, 30 in the second, and so on.
struct Numbers {
    count: i64,
    step: i64,
}

impl Numbers {
    fn of_array(position: usize) -> Self {
        Self { count: 0, step: [1, 10, 100][position % 3] }
    }

    fn next(&mut self, dtype: Dtype, is_text: bool) -> Vec<u8> {
        self.count += 1;
        let number = self.count * self.step;
        let value = match dtype.read(&vec![0; dtype.size()]) {
            _ if is_text => return vec![b'a' + ((self.count - 1) % 26) as u8],
            Value::Bool(_) => Value::Bool(self.count % 2 == 1),
            Value::Int(_) => Value::Int(number.into()),
            Value::Datetime(_, unit) => Value::Datetime(number, unit),
            Value::Timedelta(_, unit) => Value::Timedelta(number, unit),
            Value::Float(_) => Value::Float(number as f64),
            Value::Complex(..) => Value::Complex(number as f64, 0.0),
            Value::LongFloat(_) => Value::LongFloat((number as f64).into()),
            _ => Value::LongComplex((number as f64).into(), 0.0.into()),
        };
        let mut bytes = Vec::new();
        dtype.write(&value, &mut bytes);
        bytes.resize(dtype.size(), 0);
        bytes
    }

    fn buffer(&mut self, leaf: &NumpyArray, dtype: Dtype, count: usize) -> Vec<u8> {
        let is_text = leaf.parameters.item_text().is_some();
        (0..count).flat_map(|_| self.next(dtype, is_text)).collect()
    }
}

fn with_plain_leaves(case: &CaseFile, scope: &[usize]) -> Vec<CaseFile> {
    let with = |has_strings| {
        edited(case, scope, |array, numbers| Some(plain_leaves(array, numbers, has_strings, false)))
    };
    let mut cases = Vec::from_iter([true, false].into_iter().filter_map(with));
    cases.dedup();
    cases
}

/// Integers take the place of truth values. With `has_strings`, strings do where they are the
/// usual thing: as categories, and beside the integers of a union.
fn plain_leaves(node: &Layout, numbers: &mut Numbers, has_strings: bool, as_text: bool) -> Layout {
    let mut node = node.clone();
    if let Layout::Numpy(leaf) = &mut node
        && leaf.dtype == Dtype::Bool
    {
        if as_text && leaf.shape.len() == 1 {
            let letters =
                (0..leaf.shape[0]).map(|_| Value::String(numbers.next(Dtype::UInt8, true)));
            let element = Type::of_text(Text::String, None);
            return Layout::from_values(&element, &Vec::from_iter(letters)).unwrap_or(node);
        }
        leaf.data = numbers.buffer(leaf, Dtype::Int64, leaf.stored_count());
        leaf.dtype = Dtype::Int64;
    }
    let is_integer = |node: &&Layout| matches!(node, Layout::Numpy(it) if it.dtype == Dtype::Int64);
    let is_beside_integers =
        matches!(node, Layout::Union(_)) && node.nodes().any(|below| is_integer(&below));
    let is_category =
        node.parameters().is_categorical() && matches!(node.children(), [Layout::Numpy(_)]);
    let as_text = as_text || has_strings && (is_beside_integers || is_category);
    for child in node.children_mut() {
        *child = plain_leaves(child, numbers, has_strings, as_text);
    }
    node
}

fn with_distinct_numbers(case: &CaseFile, scope: &[usize]) -> Vec<CaseFile> {
    fn renumbered(node: &Layout, numbers: &mut Numbers) -> Layout {
        let mut node = node.clone();
        if let Layout::Numpy(leaf) = &mut node {
            leaf.data = numbers.buffer(leaf, leaf.dtype, leaf.stored_count());
        }
        node.children_mut().iter_mut().for_each(|child| *child = renumbered(child, numbers));
        node
    }
    Vec::from_iter(edited(case, scope, |array, numbers| Some(renumbered(array, numbers))))
}

/// Whether its values show its whole type, and it has at least two to tell apart.
fn is_telling(array: &Layout) -> bool {
    let packed = array.packed();
    let nodes = Vec::from_iter(packed.nodes());
    let shows_its_type = |node: &&Layout| match node {
        Layout::Empty(_) => true,
        Layout::IndexedOption(option) => option.index.values.iter().any(|&at| at < 0),
        _ => !node.is_empty(),
    };
    let is_unmasked = |node: &Layout| matches!(node, Layout::Unmasked(_));
    let has_values = |node: &&Layout| matches!(node, Layout::Empty(_)) || !node.is_empty();
    let is_whole = if array.nodes().any(is_unmasked) {
        nodes.iter().all(has_values)
    } else {
        nodes.iter().all(shows_its_type)
    };
    is_whole
        && nodes.iter().filter(|it| it.children().is_empty()).map(|it| it.len()).sum::<usize>() > 1
}

fn with_rows_if_bare(case: &CaseFile, scope: &[usize]) -> Vec<CaseFile> {
    let is_bare = scope.iter().any(|&position| !is_telling(&case.arrays[position]));
    // Arrays of one length may well have to stay so.
    let is_in_step = case.arrays.iter().all(|array| array.len() == case.arrays[0].len());
    let may_grow = scope.len() == case.arrays.len() || !is_in_step;
    if is_bare && may_grow { with_rows(case, scope) } else { Vec::new() }
}

/// The most telling first, and among those the smallest.
fn with_rows(case: &CaseFile, scope: &[usize]) -> Vec<CaseFile> {
    let drawn = (0..SEEDS).filter_map(|seed| {
        let rows = 2 + (seed % 2) as usize;
        edited(case, scope, |array, numbers| Filler { seed, numbers }.fill(array, rows, 0))
    });
    let mut cases = Vec::new();
    for case in drawn {
        if !cases.contains(&case) {
            cases.push(case);
        }
    }
    cases.sort_by_cached_key(|case| {
        let arrays = scope.iter().map(|&position| &case.arrays[position]);
        let size: usize = arrays.clone().flat_map(Layout::nodes).map(Layout::len).sum();
        let indexes = arrays.clone().flat_map(Layout::nodes).flat_map(Layout::indexes);
        let descents =
            |(_, index): (_, &Index)| index.values.windows(2).filter(|it| it[0] > it[1]).count();
        (
            arrays.filter(|array| !is_telling(array)).count(),
            size,
            indexes.map(descents).sum::<usize>(),
        )
    });
    cases.truncate(MOST_TRIES);
    cases
}

/// Gives the nodes of an array new rows.
struct Filler<'a> {
    seed: u64,
    numbers: &'a mut Numbers,
}

impl Filler<'_> {
    /// It depends on the place alone, so that the lists of two arrays have the same lengths.
    fn roll(&self, what: &str, depth: usize, row: usize, sides: u64) -> usize {
        ((stable_hash(format!("{what} {depth} {row} {} roll", self.seed)) >> 20) % sides) as usize
    }

    /// `None` if no array with these nodes has so many rows.
    fn fill(&mut self, node: &Layout, rows: usize, depth: usize) -> Option<Layout> {
        let mut node = node.clone();
        let has_items = node.children().iter().all(|child| child.element_type().is_inhabited());
        let is_text = node.text().is_some();
        let length = |row| match (has_items, is_text) {
            (false, _) => 0,
            (_, true) => 1,
            _ => [1, 2, 2, 0][self.roll("length", depth, row, 4)],
        };
        let ends = Index::offsets_of((0..rows).map(length)).values;
        let is_present = |row| has_items && self.roll("missing", depth, row, 3) > 0;
        let present = Vec::from_iter((0..rows).map(is_present));
        let is_reversed = self.roll("reversed", depth, 0, 2) == 0;
        let in_order = |values: &[i64]| -> Vec<i64> {
            if is_reversed { values.iter().rev().copied().collect() } else { values.to_vec() }
        };
        let (mut counts, mut depth) = (vec![rows; node.children().len()], depth);
        match &mut node {
            Layout::Empty(_) => return (rows == 0).then_some(node),
            Layout::Numpy(leaf) => {
                let shape = [&[rows], &leaf.shape[1..]].concat();
                let data = self.numbers.buffer(leaf, leaf.dtype, shape.iter().product());
                let plain = NumpyArray::with_shape(leaf.dtype, data, shape);
                (leaf.data, leaf.shape) = (plain.data, plain.shape);
                (leaf.strides, leaf.offset) = (plain.strides, 0);
            }
            Layout::Regular(lists) => {
                if lists.size == 0 && has_items {
                    lists.size = 2 * self.roll("size", depth, 0, 2);
                }
                lists.zeros_length = if lists.size == 0 { rows } else { 0 };
                (counts[0], depth) = (rows * lists.size, depth + 1);
            }
            Layout::ListOffset(lists) => {
                let gap = i64::from(lists.offsets.values[0] > 0 && has_items);
                lists.offsets.values = ends.iter().map(|end| end + gap).collect();
                (counts[0], depth) = ((ends[rows] + gap) as usize, depth + 1);
            }
            Layout::List(lists) => {
                let gap = i64::from(has_items && self.roll("gap", depth, 0, 2) == 0);
                let ends = Vec::from_iter(ends.iter().map(|end| end + gap));
                lists.starts.values = in_order(&ends[..rows]);
                lists.stops.values = in_order(&ends[1..]);
                (counts[0], depth) = (ends[rows] as usize, depth + 1);
            }
            Layout::Record(records) => records.length = rows,
            Layout::Indexed(indexed) => {
                indexed.index.values = in_order(&Vec::from_iter(0..rows as i64));
            }
            Layout::IndexedOption(option) => {
                let before = |row: usize| present[..row].iter().filter(|&&it| it).count();
                let position = |row| if present[row] { before(row) as i64 } else { -1 };
                option.index.values = (0..rows).map(position).collect();
                counts[0] = before(rows);
            }
            Layout::ByteMasked(option) => {
                let byte = |&is_present: &bool| i64::from(is_present == option.valid_when);
                option.mask.values = present.iter().map(byte).collect();
            }
            Layout::BitMasked(option) => {
                (option.length, option.mask.values) = (rows, vec![0; rows.div_ceil(8)]);
                option.set_presence(&present);
            }
            Layout::Unmasked(_) => {}
            Layout::Union(union) => {
                counts.fill(0);
                (union.tags.values, union.index.values) = (Vec::new(), Vec::new());
                for row in 0..rows {
                    let tag = (row + self.roll("tag", depth, 0, 2)) % counts.len();
                    union.tags.values.push(tag as i64);
                    union.index.values.push(counts[tag] as i64);
                    counts[tag] += 1;
                }
            }
        }
        for (child, count) in node.children_mut().iter_mut().zip(counts) {
            *child = self.fill(child, count, depth)?;
        }
        Some(node)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Config;

    fn told(element: &str, test: impl Fn(&Layout) -> bool) -> String {
        let empty = Layout::from_values(&element.parse().unwrap(), &[]).unwrap();
        let case = telling_case(CaseFile::new(vec![empty]), &mut |it| Some(test(&it.arrays[0])));
        case.arrays[0].to_value().to_string()
    }

    #[test]
    fn an_empty_array_gets_distinct_values_as_far_as_it_still_fails() {
        assert_eq!(told("bool", |_| true), "[1, 2]");
        assert_eq!(told("bool", |array| array.type_string().ends_with("bool")), "[True, False]");
        assert_eq!(told("bool", Layout::is_empty), "[]");
        assert!(told("union[bool, int64]", |_| true).contains('\''));
        assert!(told("var * ?bool", |_| true).contains("None"));
    }

    #[test]
    fn every_candidate_is_valid() {
        let mut count = 0;
        for array in Config::default().samples(0).take(40) {
            telling_case(CaseFile::new(vec![array]), &mut |case| {
                case.arrays[0].validate().unwrap();
                count += 1;
                Some(false)
            });
        }
        assert!(count > 100);
    }
}
