//! The kernels that sort and rank, against a plain sort of the values.

use std::sync::Arc;

use arbitrary::Unstructured;
use arrow::{
    array::{ArrayRef, UInt32Array},
    compute::{self, SortColumn},
    error::ArrowError,
};
use serde::{Deserialize, Serialize};

use super::{
    arrow_call, input, oracle, orders,
    program::{self, Program, built},
    settings::{Setting, maybe},
    table::{Batching, Table},
    tiling,
};
use crate::{
    Result,
    findings::{Call, Failure, FailureKind, Reproducer, Verdict},
    generate::Choices,
    layout::Value,
    model::arrow::{
        order::{Order, compare_rows},
        without_union_nulls,
    },
    properties::{Case, Property},
    subjects::arrow::{
        draw::{Palette, Reach},
        source::joined,
    },
};

/// What `rank` takes.
const FLAT: Palette = Palette {
    layouts: |options| options.max_depth(0).allow_empty(false).allow_regular(false),
    dictionaries: Reach::Nothing,
    runs: Reach::Nothing,
    ..Palette::ALL
};
/// What `sort` takes: those in a list, or else in a dictionary or runs.
const LISTS: Palette = Palette {
    layouts: |options| {
        options.max_depth(1).allow_empty(false).allow_record(false).allow_union(false)
    },
    allows: |name| !name.ends_with("Map"),
    ..FLAT
};
const WRAPPED: Palette = Palette {
    layouts: |options| options.max_depth(0).allow_empty(false),
    dictionaries: Reach::Leaves,
    runs: Reach::Leaves,
    ..FLAT
};

pub(crate) struct ArrowSort;

#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Kernel {
    #[default]
    Sort,
    SortLimit,
    SortToIndices,
    Lexsort,
    LexsortToIndices,
    Rank,
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Options {
    kernel: Kernel,
    /// One for each column.
    orders: Vec<Order>,
    /// `sort` and `rank` ignore it.
    limit: Option<usize>,
    /// Tiles the arrays to this length.
    #[serde(skip_serializing_if = "Option::is_none")]
    rows: Option<usize>,
}

impl Kernel {
    fn takes_columns(self) -> bool {
        matches!(self, Self::Lexsort | Self::LexsortToIndices)
    }

    fn gives_indices(self) -> bool {
        matches!(self, Self::SortToIndices | Self::LexsortToIndices)
    }
}

impl Property for ArrowSort {
    const TARGET: &'static str = "arrow_sort";
    const SUMMARY: &'static str = "Sorts and ranks agree with a plain sort of the values";
    const OPERATIONS: &'static [&'static str] =
        &["sort", "sort_limit", "sort_to_indices", "lexsort", "lexsort_to_indices", "rank"];

    type Options = Options;

    fn draw(u: &mut Unstructured<'_>) -> Case<Options> {
        use Kernel::*;
        let (mut options, palette) = Choices::read(u, |choices| {
            let kernel =
                choices.pick(&[Sort, SortLimit, SortToIndices, Lexsort, LexsortToIndices, Rank]);
            let limit = maybe(50, choices, |choices| choices.pick(&[1, 2, 0, 3, 5, 9, 100]));
            let palette = match kernel {
                Lexsort | LexsortToIndices => Palette::ALL,
                Rank => FLAT,
                _ => choices.pick(&[WRAPPED, LISTS]),
            };
            (Options { kernel, orders: orders::draw(choices), limit, rows: None }, palette)
        });
        let most = if options.kernel.takes_columns() { 3 } else { 1 };
        let arrays = palette.mostly(u).columns(most, u);
        options.rows = Choices::read(u, |choices| tiling::draw(3, &arrays, choices));
        Case::new(arrays, options)
    }

    fn passes(case: &Case<Options>) -> f64 {
        tiling::passes(case.options.rows)
    }

    fn check(case: &Case<Options>) -> Verdict {
        let (call, options, table) =
            (arrow_call(Self::operation(case)), &case.options, table(case)?);
        let columns = table.batches[0].columns();
        let is_refusal = |message: &str| {
            !options.kernel.takes_columns()
                && ["Sort not supported for", "not supported in rank"]
                    .iter()
                    .any(|phrase| message.contains(phrase))
        };
        let check = || {
            let results = oracle::attempt(call, is_refusal, || run(columns, options))?;
            let keys = keys(options, &table)?;
            let sorted = sorted_rows(&keys, options);
            let got = |at: usize| oracle::values(call, &results[at]);
            match options.kernel {
                Kernel::Rank => {
                    let ranks = ranks(&keys).map(|rank| Value::Int(rank as i128));
                    oracle::same_values(call, ranks.collect(), got(0)?)
                }
                kernel if kernel.gives_indices() => same_order(call, &keys, &sorted, &got(0)?),
                _ => (keys.iter().enumerate()).try_for_each(|(at, (_, values))| {
                    oracle::same_type(call, columns[at].data_type(), results[at].data_type())?;
                    let expected = sorted.iter().map(|&row| values[row].clone()).collect();
                    oracle::same_values(call, expected, got(at)?)
                }),
            }
        };
        input::blame(check(), columns)
    }

    fn reproducer(case: &Case<Options>, failure: &Failure) -> Result<Reproducer> {
        let (options, table, mut program) =
            (&case.options, built(table(case))?, Program::new(failure));
        let (columns, keys) = (table.batches[0].columns(), built(keys(options, &table))?);
        let names: Vec<_> = columns.iter().map(|column| program.array(column)).collect();
        let (operation, sorted) = (Self::operation(case), sorted_rows(&keys, options));
        program.line("");
        program.line(format_args!(
            "let result = {operation}({}).unwrap();",
            arguments(&names, options)
        ));
        for (at, name) in names.iter().enumerate() {
            let rows = program::rows(&columns[at]);
            let expected: Vec<_> =
                sorted.iter().filter_map(|&row| rows.get(row).cloned()).collect();
            let data_type = format!("{name}.data_type()");
            match options.kernel {
                Kernel::Rank => {
                    program.line(format_args!(
                        "assert_eq!(result, [{}] as [u32; {}]);",
                        joined(ranks(&keys)),
                        rows.len()
                    ));
                }
                Kernel::Lexsort => program.expect(&format!("result[{at}]"), &data_type, &expected),
                Kernel::Sort | Kernel::SortLimit => program.expect("result", &data_type, &expected),
                Kernel::SortToIndices | Kernel::LexsortToIndices => {
                    program
                        .line(format_args!("let sorted = take(&{name}, &result, None).unwrap();"));
                    program.expect("sorted", &data_type, &expected);
                }
            }
        }
        Ok(program.finish(&format!("{operation}_follows_the_values")))
    }

    fn operation(case: &Case<Options>) -> &'static str {
        Self::OPERATIONS[case.options.kernel as usize]
    }

    fn subjects() -> Result<Vec<String>> {
        super::arrow_version()
    }
}

type Keys = Vec<(Order, Vec<Value>)>;

fn table(case: &Case<Options>) -> Verdict<Table> {
    let most = if case.options.kernel.takes_columns() { usize::MAX } else { 1 };
    let batching = Batching { rows: case.options.rows, ..Batching::default() };
    Table::new(&case.arrays[..case.arrays.len().min(most)], &batching)
}

/// To these kernels, all the nulls of a union are alike.
fn keys(options: &Options, table: &Table) -> Verdict<Keys> {
    let plain = |(order, values): (_, Vec<_>)| {
        (order, values.into_iter().map(without_union_nulls).collect())
    };
    Ok(orders::keys(&options.orders, table)?.into_iter().map(plain).collect())
}

fn sorted_rows(keys: &Keys, options: &Options) -> Vec<usize> {
    let mut rows: Vec<_> = (0..keys[0].1.len()).collect();
    rows.sort_by(|&one, &other| compare_rows(keys, one, other));
    rows.truncate(options.limit.filter(|_| options.kernel != Kernel::Sort).unwrap_or(usize::MAX));
    rows
}

/// Equal values share the highest of their ranks.
fn ranks(keys: &Keys) -> impl Iterator<Item = usize> {
    let rows = || 0..keys[0].1.len();
    let mut sorted = Vec::from_iter(rows());
    sorted.sort_by(|&one, &other| compare_rows(keys, one, other));
    rows().map(move |row| sorted.partition_point(|&other| compare_rows(keys, other, row).is_le()))
}

/// The sorts are not stable, so a row may stand in for an equal one, but only once.
fn same_order(call: Call<'_>, keys: &Keys, sorted: &[usize], indices: &[Value]) -> Verdict {
    let mut is_unused = vec![true; keys[0].1.len()];
    let mut fits = |(&due, index): (&usize, &Value)| match *index {
        Value::Int(row) if is_unused.get_mut(row as usize).is_some_and(std::mem::take) => {
            compare_rows(keys, due, row as usize).is_eq()
        }
        _ => false,
    };
    if sorted.len() == indices.len() && sorted.iter().zip(indices).all(&mut fits) {
        return Ok(());
    }
    let detail = format!("expected {sorted:?} or the like, got {indices:?}");
    Err(call.fail(FailureKind::WrongValue, "wrong order", detail))
}

fn run(columns: &[ArrayRef], options: &Options) -> Result<Vec<ArrayRef>, ArrowError> {
    let order = |at| Some(orders::of_column(&options.orders, at).value());
    let column =
        |(at, values): (_, &ArrayRef)| SortColumn { values: values.clone(), options: order(at) };
    let all: Vec<_> = columns.iter().enumerate().map(column).collect();
    let (first, limit) = (&columns[0], options.limit);
    Ok(vec![match options.kernel {
        Kernel::Sort => compute::sort(first, order(0))?,
        Kernel::SortLimit => compute::sort_limit(first, order(0), limit)?,
        Kernel::SortToIndices => Arc::new(compute::sort_to_indices(first, order(0), limit)?),
        Kernel::Lexsort => return compute::lexsort(&all, limit),
        Kernel::LexsortToIndices => Arc::new(compute::lexsort_to_indices(&all, limit)?),
        Kernel::Rank => Arc::new(UInt32Array::from(compute::rank(first, order(0))?)),
    }])
}

fn arguments(names: &[String], options: &Options) -> String {
    let order = |at| format!("Some({})", orders::of_column(&options.orders, at).source());
    let column =
        |(at, name)| format!("SortColumn {{ values: {name}.clone(), options: {} }}", order(at));
    match options.kernel {
        Kernel::Sort | Kernel::Rank => format!("&{}, {}", names[0], order(0)),
        Kernel::SortLimit | Kernel::SortToIndices => {
            format!("&{}, {}, {:?}", names[0], order(0), options.limit)
        }
        _ => format!("&[{}], {:?}", joined(names.iter().enumerate().map(column)), options.limit),
    }
}
