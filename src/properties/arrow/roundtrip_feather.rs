//! Batches through an IPC file, which is version 2 of Feather.

use std::io::Cursor;

use arbitrary::Unstructured;
use arrow::{
    array::RecordBatch,
    datatypes::{DataType, SchemaRef},
    error::ArrowError,
    ipc::{reader::FileReader, writer::FileWriter},
};
use serde::{Deserialize, Serialize};

use super::{
    arrow_call, input,
    ipc::{self, Writing},
    oracle,
    program::{Program, built},
    table::{Batching, Buffers, Table},
    tiling,
};
use crate::{
    Result, arrow_types,
    findings::{Call, Failure, Reproducer, Verdict},
    generate::Choices,
    properties::{Case, Property},
};

pub(super) const CALL: Call<'_> = arrow_call("ipc file");

pub(crate) struct RoundtripFeather;

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Options {
    batches: Batching,
    writer: Writing,
    projection: Option<Vec<usize>>,
    /// Seeks to each batch, the last one first.
    backwards: bool,
}

impl Property for RoundtripFeather {
    const TARGET: &'static str = "roundtrip_feather";
    const SUMMARY: &'static str = "An Arrow IPC file gives back the same batches";
    const OPERATIONS: &'static [&'static str] = &["ipc file"];

    type Options = Options;

    fn draw(u: &mut Unstructured<'_>) -> Case<Options> {
        let mut options = Choices::read(u, |choices| Options {
            batches: Batching::draw(1, choices),
            writer: Writing::draw(choices),
            projection: ipc::draw_projection(choices),
            backwards: choices.chance(25),
        });
        let mut arrays = ipc::PALETTE.mostly(u).columns(3, u);
        options.batches.draw_rarities(&mut arrays, u);
        Case::new(arrays, options)
    }

    fn passes(case: &Case<Options>) -> f64 {
        tiling::passes(case.options.batches.rows)
    }

    fn check(case: &Case<Options>) -> Verdict {
        let options = &case.options;
        let table = Table::new(&case.arrays, &options.batches)?;
        let columns = table.projected(options.projection.as_deref());
        let is_refusal = |message: &str| {
            ipc::is_refusal(message) || is_replacement(message, &table, &options.batches)
        };
        let check = || {
            let bytes = oracle::attempt(CALL, is_refusal, || write(&table, &options.writer))?;
            let projection = options.projection.as_ref().map(|_| columns.clone());
            let (schema, read) =
                oracle::expect_ok(CALL, || read(bytes, projection, options.backwards))?;
            ipc::same_shape(CALL, &table, &columns, &schema, &read)?;
            columns.iter().enumerate().try_for_each(|(at, &column)| {
                oracle::same_values(CALL, table.values(column)?, oracle::column(CALL, &read, at)?)
            })
        };
        input::blame(check(), table.arrays())
    }

    fn reproducer(case: &Case<Options>, failure: &Failure) -> Result<Reproducer> {
        let (options, mut program) = (&case.options, Program::new(failure));
        let table = built(Table::new(&case.arrays, &options.batches))?;
        let columns = table.projected(options.projection.as_deref());
        let projection = ipc::projection_source(options.projection.as_ref().map(|_| &*columns));
        program.table(&table);
        program.line(options.writer.source());
        program.line(WRITE);
        program.line("");
        let read = if options.backwards { READ_BACKWARDS } else { READ };
        program.line(read.replace("PROJECTION", &projection));
        program.expect_table(&table, &columns);
        Ok(program.finish("ipc_file_round_trip"))
    }

    fn subjects() -> Result<Vec<String>> {
        super::arrow_version()
    }
}

/// A file holds one dictionary for each field. Slices of one batch never need a second.
pub(super) fn is_replacement(message: &str, table: &Table, batching: &Batching) -> bool {
    let is_dictionary = |inner: &DataType| matches!(inner, DataType::Dictionary(..));
    message.contains("Dictionary replacement detected")
        && batching.buffers != Buffers::Shared
        && table.arrays().any(|array| arrow_types::any(array.data_type(), &is_dictionary))
}

pub(super) const WRITE: &str = "\
let mut writer = FileWriter::try_new_with_options(Vec::new(), &schema, options).unwrap();
batches.iter().for_each(|batch| writer.write(batch).unwrap());
let bytes = writer.into_inner().unwrap();";

pub(super) fn write(table: &Table, writing: &Writing) -> Result<Vec<u8>, ArrowError> {
    let mut writer =
        FileWriter::try_new_with_options(Vec::new(), &table.schema, writing.options()?)?;
    table.batches.iter().try_for_each(|batch| writer.write(batch))?;
    writer.into_inner()
}

pub(super) const READ: &str = "\
let reader = FileReader::try_new(Cursor::new(bytes), PROJECTION).unwrap();
let read: Vec<_> = reader.map(Result::unwrap).collect();";

const READ_BACKWARDS: &str = "\
let mut reader = FileReader::try_new(Cursor::new(bytes), PROJECTION).unwrap();
let mut read = Vec::new();
for index in (0..reader.num_batches()).rev() {
    reader.set_index(index).unwrap();
    read.insert(0, reader.next().unwrap().unwrap());
}";

pub(super) fn read(
    bytes: Vec<u8>,
    projection: Option<Vec<usize>>,
    backwards: bool,
) -> Result<(SchemaRef, Vec<RecordBatch>), ArrowError> {
    let mut reader = FileReader::try_new(Cursor::new(bytes), projection)?;
    if !backwards {
        return Ok((reader.schema(), reader.collect::<Result<_, _>>()?));
    }
    let mut read = Vec::new();
    for index in (0..reader.num_batches()).rev() {
        reader.set_index(index)?;
        read.splice(0..0, reader.next().transpose()?);
    }
    Ok((reader.schema(), read))
}
