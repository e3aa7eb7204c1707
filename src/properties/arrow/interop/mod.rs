//! Files that arrow-rs writes and PyArrow reads, and the reverse. A library's own round trip hides
//! a file that only it can read.
//!
//! One leg of the trip has the format and options under test. The other is a plain IPC stream.

mod pyarrow;

use arbitrary::Unstructured;
use arrow::array::RecordBatch;
use serde::{Deserialize, Serialize};

use self::pyarrow::{Conversion, Format};
use super::{
    input, ipc, oracle,
    program::{Program, built},
    roundtrip_arrow as stream, roundtrip_feather as file,
    roundtrip_parquet::{self as parquet, reader::Reading},
    table::{Batching, Table},
};
use crate::{
    Result, arrow_types,
    findings::{Call, Failure, Reproducer, Verdict},
    generate::Choices,
    layout::Value,
    model::arrow::times::nanoseconds,
    properties::{Case, Property},
    subjects::{
        arrow::draw::{Palette, Reach},
        awkward::AWKWARD,
    },
};

/// What both libraries write to Parquet.
const PARQUET: Palette = Palette {
    allows: |name| {
        (parquet::PALETTE.allows)(name)
            && !name.starts_with("Interval")
            && !name.ends_with("ListView")
    },
    dictionaries: Reach::Leaves,
    runs: Reach::Nothing,
    ..parquet::PALETTE
};

pub(crate) struct AwkwardInterop;

#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[expect(clippy::enum_variant_names, reason = "a case file shows them without the enum's name")]
enum Route {
    #[default]
    StreamToPyarrow,
    FileToPyarrow,
    ParquetToPyarrow,
    StreamFromPyarrow,
    FileFromPyarrow,
    ParquetFromPyarrow,
}

impl Route {
    /// What arrow-rs writes, and what PyArrow writes.
    fn formats(self) -> (Format, Format) {
        match self {
            Self::StreamToPyarrow | Self::StreamFromPyarrow => (Format::Stream, Format::Stream),
            Self::FileToPyarrow => (Format::File, Format::Stream),
            Self::ParquetToPyarrow => (Format::Parquet, Format::Stream),
            Self::FileFromPyarrow => (Format::Stream, Format::File),
            Self::ParquetFromPyarrow => (Format::Stream, Format::Parquet),
        }
    }

    fn has_parquet(self) -> bool {
        matches!(self, Self::ParquetToPyarrow | Self::ParquetFromPyarrow)
    }
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Options {
    route: Route,
    batches: Batching,
    /// How arrow-rs writes Parquet, and IPC.
    writer: parquet::writer::Writing,
    ipc_writer: ipc::Writing,
    pyarrow_writer: pyarrow::Writing,
}

impl Options {
    fn draw(choices: &mut Choices<'_>) -> Self {
        use Route::*;
        let route = choices.weighted(&[
            (2, StreamToPyarrow),
            (1, FileToPyarrow),
            (3, ParquetToPyarrow),
            (1, StreamFromPyarrow),
            (1, FileFromPyarrow),
            (3, ParquetFromPyarrow),
        ]);
        let mut options = Self { route, batches: Batching::draw(1, choices), ..Self::default() };
        match route {
            StreamToPyarrow | FileToPyarrow => options.ipc_writer = ipc::Writing::draw(choices),
            ParquetToPyarrow => {
                options.writer = parquet::writer::Writing::draw(choices).without_alp()
            }
            _ => options.pyarrow_writer = pyarrow::Writing::draw(choices),
        }
        options
    }

    fn conversion(&self) -> Conversion {
        let (ours, theirs) = self.route.formats();
        Conversion::new(ours, theirs, &self.pyarrow_writer)
    }
}

impl Property for AwkwardInterop {
    const TARGET: &'static str = "awkward_interop";
    const SUMMARY: &'static str = "PyArrow reads the files that arrow-rs writes, and the reverse";
    const OPERATIONS: &'static [&'static str] = &[
        "ipc stream to PyArrow",
        "ipc file to PyArrow",
        "parquet to PyArrow",
        "ipc stream from PyArrow",
        "ipc file from PyArrow",
        "parquet from PyArrow",
    ];

    type Options = Options;

    fn draw(u: &mut Unstructured<'_>) -> Case<Options> {
        let options = Choices::read(u, Options::draw);
        let palette = if options.route.has_parquet() { PARQUET } else { ipc::PALETTE };
        Case::new(palette.swarm(u).columns(3, u), options)
    }

    fn check(case: &Case<Options>) -> Verdict {
        let (options, table) = (&case.options, Table::new(&case.arrays, &case.options.batches)?);
        let call = Call::new("interop", Self::operation(case));
        let check = || {
            let bytes = options.conversion().run(write(&table, options)?)?;
            let (reader, read) = read(bytes, &table, options.route.formats().1)?;
            for (at, field) in table.schema.fields().iter().enumerate() {
                let (expected, mut got) = (table.values(at)?, oracle::column(reader, &read, at)?);
                if let Some(batch) = read.first().filter(|_| !options.route.has_parquet()) {
                    // PyArrow gives the parts of maps and runs names of its own.
                    let types = [field.data_type(), batch.column(at).data_type()]
                        .map(arrow_types::skeleton);
                    oracle::same_type(call, &types[0], &types[1])?;
                }
                expected.iter().zip(&mut got).for_each(|(due, got)| accept_losses(due, got));
                oracle::same_values(call, expected, got)?;
            }
            Ok(())
        };
        input::blame(check(), table.arrays())
    }

    fn reproducer(case: &Case<Options>, failure: &Failure) -> Result<Reproducer> {
        let (options, mut program) = (&case.options, Program::new(failure));
        let table = built(Table::new(&case.arrays, &options.batches))?;
        let (ours, theirs) = options.route.formats();
        program.table(&table);
        if ours == Format::Parquet {
            program.line(options.writer.source(&table));
            program.line("let bytes = writer.into_inner().unwrap();");
        } else {
            program.line(options.ipc_writer.source());
            program.line(if ours == Format::File { file::WRITE } else { stream::WRITE });
        }
        program.line("");
        options.conversion().add_source(&mut program);
        match theirs {
            Format::Stream => program.line(stream::READ.replace("PROJECTION", "None")),
            Format::File => program.line(file::READ.replace("PROJECTION", "None")),
            Format::Parquet => {
                program.line("let bytes = bytes::Bytes::from(bytes);");
                let reading = Reading::default();
                reading.source(reading.template(), &table, &mut program);
            }
        }
        program.expect_table(&table, &table.projected(None));
        Ok(program.finish("round_trip_through_pyarrow"))
    }

    fn operation(case: &Case<Options>) -> &'static str {
        Self::OPERATIONS[case.options.route as usize]
    }

    fn subjects() -> Result<Vec<String>> {
        Ok([super::arrow_version()?, parquet::version()?, AWKWARD.versions(&["pyarrow"])?].concat())
    }
}

fn write(table: &Table, options: &Options) -> Verdict<Vec<u8>> {
    let is_refusal = |message: &str| {
        ipc::is_refusal(message) || file::is_replacement(message, table, &options.batches)
    };
    match options.route.formats().0 {
        Format::Stream => {
            oracle::attempt(stream::CALL, is_refusal, || stream::write(table, &options.ipc_writer))
        }
        Format::File => {
            oracle::attempt(file::CALL, is_refusal, || file::write(table, &options.ipc_writer))
        }
        Format::Parquet => oracle::attempt(parquet::WRITE, parquet::writer::is_refusal, || {
            options.writer.write(table)
        }),
    }
}

/// The batches, and the call that read them.
fn read(
    bytes: Vec<u8>,
    table: &Table,
    format: Format,
) -> Verdict<(Call<'static>, Vec<RecordBatch>)> {
    Ok(match format {
        Format::Stream => {
            (stream::CALL, oracle::expect_ok(stream::CALL, || stream::read(&bytes, None))?.1)
        }
        Format::File => {
            (file::CALL, oracle::expect_ok(file::CALL, || file::read(bytes, None, false))?.1)
        }
        Format::Parquet => {
            let (reading, bytes) = (Reading::default(), bytes.into());
            let read = || {
                reading.metadata(&bytes).and_then(|metadata| reading.read(bytes, metadata, table))
            };
            (parquet::READ, oracle::expect_ok(parquet::READ, read)?)
        }
    })
}

/// Parquet has no seconds and no `Date64`. One library changes the unit, and the other leaves bare
/// integers.
fn accept_losses(expected: &Value, got: &mut Value) {
    let time = |value: &Value| match *value {
        Value::Datetime(ticks, unit) | Value::Timedelta(ticks, unit) => {
            Some((i128::from(ticks), nanoseconds(unit)))
        }
        _ => None,
    };
    match (time(expected), time(got), &mut *got) {
        (Some((ticks, _)), _, Value::Int(bare)) if ticks == *bare => *got = expected.clone(),
        (Some(due), Some(read), _) if due.0 * due.1 == read.0 * read.1 => *got = expected.clone(),
        (_, _, Value::List(items) | Value::Record(_, items) | Value::Tuple(items)) => {
            expected.items().iter().zip(items).for_each(|(due, item)| accept_losses(due, item));
        }
        _ => {}
    }
    if let (Value::Record(due, _), Value::Record(names, _)) = (expected, got)
        && **names == ["key", "value"]
    {
        *names = due.clone();
    }
}
