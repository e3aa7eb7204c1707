//! Round trips of a table that are one call: write it, and read it back.

#[cfg(feature = "arrow-extra")]
mod avro;
mod c_stream;
mod csv;
#[cfg(feature = "arrow-extra")]
mod flight;

use std::{marker::PhantomData, rc::Rc};

use arbitrary::Unstructured;
use arrow::{array::RecordBatch, datatypes::Field};
use serde::{Deserialize, Serialize, de::DeserializeOwned};

#[cfg(feature = "arrow-extra")]
pub(crate) use self::{avro::Avro, flight::Flight};
pub(crate) use self::{c_stream::CStream, csv::Csv};
use super::{
    arrow_call, input,
    invocation::Invocation,
    messages::site,
    oracle,
    program::{self, Program, built},
    table::{Batching, Table},
    tiling,
};
use crate::{
    Result,
    findings::{Failure, FailureKind, Reproducer, Stop, Verdict},
    generate::Choices,
    layout::{Layout, Value},
    properties::{Case, Property},
    subjects::arrow::{draw::Palette, source},
};

/// A format, with the settings of its writer and its reader.
pub(crate) trait Format: Default + Serialize + DeserializeOwned {
    const TARGET: &'static str;
    const SUMMARY: &'static str;
    const OPERATION: &'static str;
    const PALETTE: Palette;

    fn draw(choices: &mut Choices<'_>) -> Self;

    /// Whether the format surely refuses the column. Coverage would draw the fuzzer to such cases.
    fn lacks(_column: &Layout) -> bool {
        false
    }

    fn trip(&self, batches: &Rc<Table>) -> Invocation<Vec<RecordBatch>>;

    fn is_refusal(&self, message: &str, table: &Table) -> bool;

    fn expected(&self, table: &Table) -> Verdict<Expected>;

    /// Makes a value that was read comparable with the expected one, whose type it has not kept.
    fn normalize(_value: &mut Value, _field: &Field) {}
}

pub(crate) struct Expected {
    rows: usize,
    columns: Vec<(Field, Vec<Value>)>,
    /// Whether the fields come back exactly, and the schema's metadata.
    keeps_fields: bool,
    keeps_metadata: bool,
    /// Part of the error for a value that the format cannot hold, if the table has one.
    due_error: Option<&'static str>,
    /// Facts about the case that a failure's detail states, for the rules of known findings.
    notes: Vec<&'static str>,
}

impl Expected {
    /// Nothing is lost.
    fn whole(table: &Table) -> Verdict<Self> {
        let column = |at| Ok((table.schema.field(at).clone(), table.values(at)?));
        let columns = (0..table.elements.len()).map(column).collect::<Verdict<_>>()?;
        Ok(Self {
            rows: table.len(),
            columns,
            keeps_fields: true,
            keeps_metadata: true,
            due_error: None,
            notes: Vec::new(),
        })
    }
}

pub(crate) struct Trip<F>(PhantomData<F>);

#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, bound = "F: Format")]
pub(crate) struct Options<F> {
    batches: Batching,
    format: F,
}

fn judge<F: Format>(format: &F, table: &Rc<Table>, expected: Expected) -> Verdict {
    let call = arrow_call(F::OPERATION);
    let read =
        match oracle::outcome(call, format.trip(table).run)?.map_err(|error| error.to_string()) {
            Ok(read) => read,
            Err(message) if expected.due_error.is_some_and(|due| message.contains(due)) => {
                return Ok(());
            }
            Err(message) if format.is_refusal(&message, table) => {
                return Err(Stop::Refused(site(&message)));
            }
            Err(message) => return Err(oracle::error_failure(call, message)),
        };
    oracle::same_lengths(call, &[expected.rows], &[read.iter().map(RecordBatch::num_rows).sum()])?;
    if read.iter().any(|batch| batch.num_columns() != expected.columns.len()) {
        return Err(call.fail_with(FailureKind::WrongType, "number of columns changed"));
    }
    for (at, (field, values)) in expected.columns.into_iter().enumerate() {
        let mut got = oracle::column(call, &read, at)?;
        for batch in read.iter().filter(|_| expected.keeps_fields) {
            oracle::same_field(call, &field, batch.schema_ref().field(at))?;
        }
        got.iter_mut().for_each(|value| F::normalize(value, read[0].schema_ref().field(at)));
        oracle::same_values(call, values, got)?;
    }
    let mut with_metadata = read.iter().filter(|_| expected.keeps_metadata);
    with_metadata
        .try_for_each(|batch| oracle::same_metadata(call, &table.schema, batch.schema_ref()))
}

impl<F: Format> Property for Trip<F> {
    const TARGET: &'static str = F::TARGET;
    const SUMMARY: &'static str = F::SUMMARY;
    const OPERATIONS: &'static [&'static str] = &[F::OPERATION];

    type Options = Options<F>;

    fn draw(u: &mut Unstructured<'_>) -> Case<Options<F>> {
        let mut options = Choices::read(u, |choices| Options {
            batches: Batching::draw(8, choices),
            format: F::draw(choices),
        });
        let mut arrays = F::PALETTE.mostly(u).columns(3, u);
        options.batches.draw_rarities(&mut arrays, u);
        Case::new(arrays, options)
    }

    fn passes(case: &Case<Options<F>>) -> f64 {
        let deterrent = if case.arrays.iter().any(F::lacks) { 8.0 } else { 1.0 };
        deterrent * tiling::passes(case.options.batches.rows)
    }

    fn check(case: &Case<Options<F>>) -> Verdict {
        let table = Rc::new(Table::new(&case.arrays, &case.options.batches)?);
        let mut expected = case.options.format.expected(&table)?;
        let notes = std::mem::take(&mut expected.notes);
        input::blame(
            oracle::noted(judge(&case.options.format, &table, expected), &notes),
            table.arrays(),
        )
    }

    fn reproducer(case: &Case<Options<F>>, failure: &Failure) -> Result<Reproducer> {
        let table = Rc::new(built(Table::new(&case.arrays, &case.options.batches))?);
        let (expected, mut program) =
            (built(case.options.format.expected(&table))?, Program::new(failure));
        let trip = case.options.format.trip(&table).source(".unwrap()", &mut program);
        program.line(format_args!("let read: Vec<RecordBatch> = {trip};"));
        program.expect_length(expected.rows);
        if expected.keeps_metadata {
            program.expect_metadata(&table);
        }
        for (at, (field, values)) in expected.columns.iter().enumerate() {
            let rows = values.iter().map(|value| program::row_text(value, field.data_type()));
            let due = source::field(field, &source::data_type(field.data_type()));
            program.expect_column(at, &format!("&{due}"), &rows.collect::<Vec<_>>());
        }
        Ok(program.finish(&format!("{}_round_trip", F::OPERATION.replace(' ', "_"))))
    }

    fn subjects() -> Result<Vec<String>> {
        super::arrow_version()
    }
}
