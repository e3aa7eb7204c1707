//! Batches through a Parquet file, with the reader's projections, selections and filters.

mod leaves;
pub(super) mod reader;
mod statistics;
pub(super) mod writer;

use arbitrary::Unstructured;
use arrow::datatypes::{DataType, Field};
use bytes::Bytes;
use serde::{Deserialize, Serialize};

use self::{reader::Reading, writer::Writing};
use super::{
    input, oracle,
    program::{self, Program, built},
    table::{Batching, Table},
};
use crate::{
    Result, arrow_types,
    findings::{Call, Failure, Reproducer, Verdict},
    generate::Choices,
    properties::{Case, Property},
    subjects::arrow::{draw::Palette, source},
};

pub(super) const WRITE: Call<'_> = Call::new("parquet", "write");
pub(super) const READ: Call<'_> = Call::new("parquet", "read");

/// Parquet has no unions, empty groups, negative scales or intervals in nanoseconds.
pub(super) const PALETTE: Palette = Palette {
    layouts: |options| options.allow_union(false).min_record_fields(1),
    allows: |name| !name.ends_with("Union") && !name.contains("Nano") && !name.contains(",-"),
    ..Palette::ALL
};

pub(crate) struct RoundtripParquet;

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Options {
    batches: Batching,
    writer: Writing,
    reader: Reading,
}

impl Property for RoundtripParquet {
    const TARGET: &'static str = "roundtrip_parquet";
    const SUMMARY: &'static str =
        "A Parquet file gives back the rows and columns that are asked for";
    const OPERATIONS: &'static [&'static str] = &["parquet"];

    type Options = Options;

    fn draw(u: &mut Unstructured<'_>) -> Case<Options> {
        let options = Choices::read(u, |choices| Options {
            batches: Batching::draw(8, choices),
            writer: Writing::draw(choices),
            reader: Reading::draw(choices),
        });
        Case::new(PALETTE.mostly(u).columns(3, u), options)
    }

    fn check(case: &Case<Options>) -> Verdict {
        let Options { batches, writer, reader } = &case.options;
        let table = Table::new(&case.arrays, batches)?;
        let check = || {
            let bytes = oracle::attempt(WRITE, writer::is_refusal, || writer.write(&table))?;
            let bytes = Bytes::from(bytes);
            let metadata = oracle::expect_ok(READ, || reader.metadata(&bytes))?;
            let read = oracle::expect_ok(READ, || reader.read(bytes, metadata.clone(), &table))?;
            let length = read.iter().map(|batch| batch.num_rows()).sum();
            oracle::same_lengths(READ, &[reader.rows(&table).len()], &[length])?;
            for (at, (field, expected)) in reader.expected(&table)?.into_iter().enumerate() {
                let got = oracle::column(READ, &read, at)?;
                if let Some(batch) = read.first() {
                    let is_exact = !writer.renames() && !reader.prunes();
                    same_field(&field, batch.schema_ref().field(at), is_exact)?;
                }
                oracle::same_values(READ, expected, got)?;
            }
            statistics::check(&metadata, &table)
        };
        input::blame(check(), table.arrays())
    }

    fn reproducer(case: &Case<Options>, failure: &Failure) -> Result<Reproducer> {
        let Options { batches, writer, reader } = &case.options;
        let (table, mut program) =
            (built(Table::new(&case.arrays, batches))?, Program::new(failure));
        program.table(&table);
        program.line(writer.source(&table));
        if failure.operation == WRITE.operation {
            program.line("writer.close().unwrap();");
            return Ok(program.finish("parquet_write"));
        }
        program.line("let bytes = bytes::Bytes::from(writer.into_inner().unwrap());\n");
        if failure.operation == statistics::CALL.operation {
            statistics::add_source(&mut program);
            return Ok(program.finish("statistics_bound_the_values"));
        }
        reader.source(&table, &mut program);
        program.expect_length(reader.rows(&table).len());
        for (at, (field, values)) in built(reader.expected(&table))?.iter().enumerate() {
            let rows = values.iter().map(|value| program::row_text(value, field.data_type()));
            let due = source::field(field, &source::data_type(field.data_type()));
            program.expect_column(at, &format!("&{due}"), &rows.collect::<Vec<_>>());
        }
        Ok(program.finish("parquet_round_trip"))
    }

    fn subjects() -> Result<Vec<String>> {
        version()
    }
}

pub(super) fn version() -> Result<Vec<String>> {
    let version = parquet::file::properties::DEFAULT_CREATED_BY.rsplit(' ').next();
    Ok(vec![format!("parquet {}", version.unwrap_or_default())])
}

/// The schema stored in the file restores a field exactly, unless it has dictionaries or runs, or
/// its parts were renamed or pruned.
fn same_field(written: &Field, read: &Field, is_exact: bool) -> Verdict {
    let is_wrapper = |inner: &DataType| arrow_types::unwrapped(inner) != inner;
    if is_exact && !arrow_types::any(written.data_type(), &is_wrapper) {
        return oracle::same_field(READ, written, read);
    }
    oracle::same_type(READ, &physical(written.data_type()), &physical(read.data_type()))
}

/// A type without the choices of encoding that Parquet itself does not record.
fn physical(data_type: &DataType) -> DataType {
    use DataType as D;
    let inner = |field: &Field| Field::new("", physical(field.data_type()), true);
    match arrow_types::unwrapped(data_type) {
        D::LargeUtf8 | D::Utf8View => D::Utf8,
        D::LargeBinary | D::BinaryView => D::Binary,
        D::LargeList(item)
        | D::ListView(item)
        | D::LargeListView(item)
        | D::FixedSizeList(item, _) => D::List(inner(item).into()),
        other => arrow_types::map_fields(other, &inner),
    }
}
