//! Batches through a Parquet file, with the reader's projections, selections and filters.

mod bloom;
mod leaves;
pub(super) mod reader;
mod route;
mod statistics;
pub(super) mod writer;

use std::marker::PhantomData;

use arbitrary::Unstructured;
use arrow::datatypes::{DataType, Field};
use bytes::Bytes;
use serde::{Deserialize, Serialize};

#[cfg(feature = "arrow-extra")]
pub(crate) use self::route::Async;
pub(crate) use self::route::Blocking;
use self::{reader::Reading, route::Route, writer::Writing};
use super::{
    input, oracle,
    program::{self, Program, built},
    table::{Batching, Table},
    tiling,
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

pub(crate) struct RoundtripParquet<R>(PhantomData<R>);

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Options {
    batches: Batching,
    writer: Writing,
    reader: Reading,
}

impl<R: Route> Property for RoundtripParquet<R> {
    const TARGET: &'static str = R::TARGET;
    const SUMMARY: &'static str = R::SUMMARY;
    const OPERATIONS: &'static [&'static str] = &[R::OPERATION];

    type Options = Options;

    fn draw(u: &mut Unstructured<'_>) -> Case<Options> {
        let mut options = Choices::read(u, |choices| Options {
            batches: Batching::draw(8, choices),
            writer: Writing::draw(choices),
            reader: Reading::draw(choices),
        });
        let mut arrays = PALETTE.mostly(u).columns(3, u);
        options.batches.draw_rarities(&mut arrays, u);
        options.batches.rows.take_if(|rows| *rows > 300 && options.writer.is_fine_grained());
        Case::new(arrays, options)
    }

    fn passes(case: &Case<Options>) -> f64 {
        tiling::passes(case.options.batches.rows)
    }

    fn check(case: &Case<Options>) -> Verdict {
        let Options { batches, writer, reader } = &case.options;
        let table = Table::new(&case.arrays, batches)?;
        let check = || {
            let bytes = oracle::attempt(WRITE, writer::is_refusal, || R::write(writer, &table))?;
            let bytes = Bytes::from(bytes);
            let metadata = oracle::expect_ok(READ, || reader.metadata(&bytes))?;
            let read = oracle::expect_ok(READ, || {
                R::read(reader, bytes.clone(), metadata.clone(), &table)
            })?;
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
            oracle::same_metadata(READ, &table.schema, metadata.schema())?;
            statistics::check(&metadata, &table)?;
            bloom::check(&bytes, &metadata, &table)
        };
        input::blame(check(), table.arrays())
    }

    fn reproducer(case: &Case<Options>, failure: &Failure) -> Result<Reproducer> {
        let Options { batches, writer, reader } = &case.options;
        let (table, mut program) =
            (built(Table::new(&case.arrays, batches))?, Program::new(failure));
        program.table(&table);
        program.line(R::write_source(writer, &table) + "\n");
        if failure.operation == WRITE.operation {
            program.line("assert!(!bytes.is_empty());");
            return Ok(program.finish("parquet_write"));
        }
        if failure.operation == bloom::CALL.operation {
            program.line(bloom::SOURCE);
            return Ok(program.finish("bloom_filter_has_the_values"));
        }
        if let Some(source) = statistics::source(&failure.operation) {
            program.line(source);
            return Ok(program.finish("statistics_bound_the_values"));
        }
        reader.source(R::read_source(reader), &table, &mut program);
        if failure.site == oracle::METADATA_CHANGED {
            program.line("assert_eq!(metadata.schema().metadata(), schema.metadata());");
        }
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
