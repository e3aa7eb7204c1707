//! Columns through the row format, whose bytes must also sort as the values do.

use std::cmp::Ordering;

use arbitrary::Unstructured;
use arrow::{
    datatypes::DataType,
    error::ArrowError,
    row::{RowConverter, Rows, SortField},
};
use serde::{Deserialize, Serialize};

use super::{
    arrow_call, input, oracle, orders,
    program::{self, Program, built},
    settings::Setting,
    table::{Batching, Table},
    tiling,
};
use crate::{
    Result, arrow_types,
    findings::{Call, Failure, FailureKind, Reproducer, Verdict},
    generate::Choices,
    layout::Value,
    model::arrow::order::{Order, compare_rows},
    properties::{Case, Property},
    subjects::arrow::{
        draw::{Palette, Reach},
        source::vector,
    },
};

const ENCODE: Call<'_> = arrow_call("row encode");
const DECODE: Call<'_> = arrow_call("row decode");
const PALETTE: Palette = Palette { dictionaries: Reach::Leaves, ..Palette::ALL };

pub(crate) struct RoundtripRow;

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Options {
    batches: Batching,
    /// One for each column.
    orders: Vec<Order>,
    /// Turns the rows into a binary array and back before they are decoded.
    via_binary: bool,
}

impl Property for RoundtripRow {
    const TARGET: &'static str = "roundtrip_row";
    const SUMMARY: &'static str = "The row format gives back the values, and sorts as they do";
    const OPERATIONS: &'static [&'static str] = &["row format"];

    type Options = Options;

    fn draw(u: &mut Unstructured<'_>) -> Case<Options> {
        let mut options = Choices::read(u, |choices| Options {
            batches: Batching::draw(8, choices),
            orders: orders::draw(choices),
            via_binary: choices.chance(25),
        });
        let mut arrays = PALETTE.mostly(u).columns(3, u);
        options.batches.draw_rarities(&mut arrays, u);
        // The converter takes arrays, so only they can tell it the number of rows.
        options.batches.no_columns = false;
        Case::new(arrays, options)
    }

    fn passes(case: &Case<Options>) -> f64 {
        tiling::passes(case.options.batches.rows)
    }

    fn check(case: &Case<Options>) -> Verdict {
        let (options, table) = (&case.options, Table::new(&case.arrays, &case.options.batches)?);
        let is_refusal = |message: &str| message.contains("Row format support not yet implemented");
        let check = || {
            let (converter, rows) =
                oracle::attempt(ENCODE, is_refusal, || encode(&table, options))?;
            let keys = orders::keys(&options.orders, &table)?;
            oracle::same_lengths(ENCODE, &[keys[0].1.len()], &[rows.num_rows()])?;
            sorts_alike(&keys, &rows.iter().map(|row| row.data()).collect::<Vec<_>>())?;
            let columns = oracle::expect_ok(DECODE, || {
                if options.via_binary {
                    converter.convert_rows(&converter.from_binary(rows.try_into_binary()?))
                } else {
                    converter.convert_rows(&rows)
                }
            })?;
            for (at, (_, expected)) in keys.into_iter().enumerate() {
                let plain = |data_type: &DataType| {
                    arrow_types::skeleton(&arrow_types::without_dictionaries(data_type))
                };
                let (due, got) = (table.schema.field(at).data_type(), columns[at].data_type());
                oracle::same_type(DECODE, &plain(due), &plain(got))?;
                oracle::same_values(DECODE, expected, oracle::values(DECODE, &columns[at])?)?;
            }
            Ok(())
        };
        input::blame(check(), table.arrays())
    }

    fn reproducer(case: &Case<Options>, failure: &Failure) -> Result<Reproducer> {
        let (options, mut program) = (&case.options, Program::new(failure));
        let table = built(Table::new(&case.arrays, &options.batches))?;
        let fields = (0..table.elements.len()).map(|at| {
            let order = orders::of_column(&options.orders, at).source();
            format!("SortField::new_with_options(schema.field({at}).data_type().clone(), {order})")
        });
        program.table(&table);
        program
            .line(format_args!("let converter = RowConverter::new({}).unwrap();", vector(fields)));
        program.line("let mut encoded = converter.empty_rows(0, 0);");
        program.line("batches.iter().for_each(|batch| converter.append(&mut encoded, batch.columns()).unwrap());");
        if failure.operation == ENCODE.operation {
            let keys = built(orders::keys(&options.orders, &table))?;
            for (one, other, order) in neighbours(&keys) {
                program.line(format_args!(
                    "assert_eq!(encoded.row({one}).cmp(&encoded.row({other})), std::cmp::Ordering::{order:?});"
                ));
            }
            return Ok(program.finish("rows_sort_as_the_values_do"));
        }
        if options.via_binary {
            program
                .line("let encoded = converter.from_binary(encoded.try_into_binary().unwrap());");
        }
        program.line("let columns = converter.convert_rows(&encoded).unwrap();");
        for at in 0..table.elements.len() {
            let rows = table.batches.iter().flat_map(|batch| program::rows(batch.column(at)));
            let data_type = format!("schema.field({at}).data_type()");
            program.expect(&format!("columns[{at}]"), &data_type, &rows.collect::<Vec<_>>());
        }
        Ok(program.finish("row_format_round_trip"))
    }

    fn subjects() -> Result<Vec<String>> {
        super::arrow_version()
    }
}

fn encode(table: &Table, options: &Options) -> Result<(RowConverter, Rows), ArrowError> {
    let fields = table.schema.fields().iter().enumerate().map(|(at, field)| {
        let order = orders::of_column(&options.orders, at).value();
        SortField::new_with_options(field.data_type().clone(), order)
    });
    let converter = RowConverter::new(fields.collect())?;
    let mut rows = converter.empty_rows(0, 0);
    table.batches.iter().try_for_each(|batch| converter.append(&mut rows, batch.columns()))?;
    Ok((converter, rows))
}

/// The rows that follow each other once sorted, and how they compare. These decide every pair.
fn neighbours(keys: &[(Order, Vec<Value>)]) -> Vec<(usize, usize, Ordering)> {
    let mut rows: Vec<_> = (0..keys[0].1.len()).collect();
    rows.sort_by(|&one, &other| compare_rows(keys, one, other));
    rows.windows(2).map(|pair| (pair[0], pair[1], compare_rows(keys, pair[0], pair[1]))).collect()
}

fn sorts_alike(keys: &[(Order, Vec<Value>)], rows: &[&[u8]]) -> Verdict {
    for (one, other, expected) in neighbours(keys) {
        let got = rows[one].cmp(rows[other]);
        if got != expected {
            let row = |row: usize| keys.iter().map(|(_, values)| &values[row]).collect::<Vec<_>>();
            let detail = format!(
                "{:?} against {:?}: expected {expected:?}, got {got:?}",
                row(one),
                row(other)
            );
            let site = if expected.is_eq() { "equal rows differ" } else { "wrong order" };
            return Err(ENCODE.fail(FailureKind::WrongValue, site, detail));
        }
    }
    Ok(())
}
