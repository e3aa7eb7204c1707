//! Layout to Arrow arrays, through an IPC stream, and back to the layout's values and type.

use std::num::NonZeroUsize;

use arbitrary::Unstructured;
use arrow::{
    array::RecordBatch,
    buffer::Buffer,
    datatypes::{Field, SchemaRef},
    error::ArrowError,
    ipc::{
        reader::{StreamDecoder, StreamReader},
        writer::{StreamEncoder, StreamWriter},
    },
};
use serde::{Deserialize, Serialize};

use super::{
    arrow_call, input,
    ipc::{self, Writing},
    oracle,
    program::{Program, built},
    settings::maybe,
    table::{Batching, Table},
    tiling,
};
use crate::{
    Result,
    findings::{Call, Failure, Reproducer, Stop, Verdict},
    generate::Choices,
    layout::{Layout, Type, Value},
    properties::{Case, Property},
    subjects::arrow::{encoding, fields},
};

pub(super) const CALL: Call<'_> = arrow_call("ipc stream");

pub(crate) struct RoundtripArrow;

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Options {
    pub(super) batches: Batching,
    writer: Writing,
    /// Writes with `StreamEncoder` instead of `StreamWriter`.
    encoder: bool,
    /// Reads with `StreamDecoder`, this many bytes at a time, and then projects nothing.
    decoder_chunk: Option<NonZeroUsize>,
    projection: Option<Vec<usize>>,
}

impl Options {
    fn projection(&self) -> Option<&[usize]> {
        self.projection.as_deref().filter(|_| self.decoder_chunk.is_none())
    }
}

impl Property for RoundtripArrow {
    const TARGET: &'static str = "roundtrip_arrow";
    const SUMMARY: &'static str = "An Arrow IPC stream gives back the layout's values and type";
    const OPERATIONS: &'static [&'static str] = &["ipc stream"];

    type Options = Options;

    fn draw(u: &mut Unstructured<'_>) -> Case<Options> {
        let mut options = Choices::read(u, |choices| Options {
            batches: Batching::draw(4, choices),
            writer: Writing::draw(choices),
            encoder: choices.chance(15),
            decoder_chunk: maybe(15, choices, |choices| choices.pick(&[4096, 100, 33, 7]))
                .and_then(NonZeroUsize::new),
            projection: ipc::draw_projection(choices),
        });
        let mut arrays = ipc::PALETTE.mostly(u).columns(3, u);
        options.batches.draw_rarities(&mut arrays, u);
        Case::new(arrays, options)
    }

    fn passes(case: &Case<Options>) -> f64 {
        tiling::passes(case.options.batches.rows)
    }

    fn check(case: &Case<Options>) -> Verdict {
        check_table(&Table::new(&case.arrays, &case.options.batches)?, case)
    }

    fn reproducer(case: &Case<Options>, failure: &Failure) -> Result<Reproducer> {
        let (options, mut program) = (&case.options, Program::new(failure));
        let table = built(Table::new(&case.arrays, &options.batches))?;
        let columns = table.projected(options.projection());
        program.table(&table);
        program.line(options.writer.source());
        program.line(if options.encoder { ENCODE } else { WRITE });
        program.line("");
        if let Some(chunk) = options.decoder_chunk {
            program.line(DECODE.replace("CHUNK", &chunk.to_string()));
        } else {
            let projection = ipc::projection_source(options.projection().map(|_| &*columns));
            program.line(READ.replace("PROJECTION", &projection));
        }
        program.expect_table(&table, &columns);
        Ok(program.finish("ipc_stream_round_trip"))
    }

    fn subjects() -> Result<Vec<String>> {
        super::arrow_version()
    }
}

/// `table` is the conversion of the case's layouts.
pub(super) fn check_table(table: &Table, case: &Case<Options>) -> Verdict {
    let options = &case.options;
    let columns = table.projected(options.projection());
    let check = || {
        let bytes = oracle::attempt(CALL, ipc::is_refusal, || {
            if options.encoder {
                encode(table, &options.writer)
            } else {
                write(table, &options.writer)
            }
        })?;
        let (schema, read) = oracle::expect_ok(CALL, || match options.decoder_chunk {
            Some(chunk) => decode(bytes, chunk.get()),
            None => read(&bytes, options.projection().map(|_| columns.clone())),
        })?;
        ipc::same_shape(CALL, table, &columns, &schema, &read)?;
        for (at, &column) in columns.iter().enumerate() {
            let mut got = oracle::column(CALL, &read, at)?;
            let (layout, element) = (&case.arrays[column], &table.elements[column]);
            if !encoding::keeps_values(element) {
                oracle::same_values(CALL, table.values(column)?, got)?;
            } else if let Err(fault) = same_as_layout(layout, element, schema.field(at), &mut got) {
                // The input arrays tell a fault of the subject from one of the conversion.
                oracle::same_values(CALL, table.values(column)?, oracle::column(CALL, &read, at)?)?;
                return Err(Stop::Broken(format!("the conversion changed the array: {fault}")));
            }
        }
        Ok(())
    };
    input::blame(check(), table.arrays())
}

fn same_as_layout(
    layout: &Layout,
    element: &Type,
    field: &Field,
    got: &mut [Value],
) -> Result<(), String> {
    for (row, value) in got.iter_mut().enumerate() {
        fields::as_awkward(field, value);
        if let Some(difference) = layout.value(row % layout.len()).difference(value) {
            return Err(format!("row {row}: {difference}"));
        }
    }
    match fields::element_type(field) {
        Ok(got) if encoding::same_but_for_encodings(element, &got) => Ok(()),
        Ok(got) => Err(format!("expected type {element}, got {got}")),
        Err(error) => Err(error.to_string()),
    }
}

pub(super) const WRITE: &str = "\
let mut writer = StreamWriter::try_new_with_options(Vec::new(), &schema, options).unwrap();
batches.iter().for_each(|batch| writer.write(batch).unwrap());
let bytes = writer.into_inner().unwrap();";

pub(super) fn write(table: &Table, writing: &Writing) -> Result<Vec<u8>, ArrowError> {
    let bytes = Vec::with_capacity(4096);
    let mut writer = StreamWriter::try_new_with_options(bytes, &table.schema, writing.options()?)?;
    table.batches.iter().try_for_each(|batch| writer.write(batch))?;
    writer.into_inner()
}

const ENCODE: &str = "\
let mut encoder = StreamEncoder::try_new_with_options(&schema, options).unwrap();
let mut buffers: Vec<_> = batches.iter().flat_map(|batch| encoder.encode(batch).unwrap()).collect();
buffers.extend(encoder.finish().unwrap());
let bytes: Vec<u8> = buffers.iter().flat_map(|buffer| buffer.to_vec()).collect();";

fn encode(table: &Table, writing: &Writing) -> Result<Vec<u8>, ArrowError> {
    let mut encoder = StreamEncoder::try_new_with_options(&table.schema, writing.options()?)?;
    let mut buffers = Vec::new();
    for batch in &table.batches {
        buffers.extend(encoder.encode(batch)?);
    }
    buffers.extend(encoder.finish()?);
    Ok(buffers.iter().map(Buffer::as_slice).collect::<Vec<_>>().concat())
}

pub(super) type Stream = (SchemaRef, Vec<RecordBatch>);

pub(super) const READ: &str = "\
let reader = StreamReader::try_new(bytes.as_slice(), PROJECTION).unwrap();
let read: Vec<_> = reader.map(Result::unwrap).collect();";

pub(super) fn read(bytes: &[u8], projection: Option<Vec<usize>>) -> Result<Stream, ArrowError> {
    let reader = StreamReader::try_new(bytes, projection)?;
    Ok((reader.schema(), reader.collect::<Result<_, _>>()?))
}

const DECODE: &str = "\
let (mut decoder, mut read) = (StreamDecoder::new(), Vec::new());
for chunk in bytes.chunks(CHUNK) {
    let mut buffer = Buffer::from(chunk);
    while !buffer.is_empty() {
        read.extend(decoder.decode(&mut buffer).unwrap());
    }
}
decoder.finish().unwrap();";

fn decode(bytes: Vec<u8>, chunk_size: usize) -> Result<Stream, ArrowError> {
    let (mut decoder, mut read) = (StreamDecoder::new(), Vec::new());
    for chunk in bytes.chunks(chunk_size) {
        let mut buffer = Buffer::from(chunk);
        while !buffer.is_empty() {
            read.extend(decoder.decode(&mut buffer)?);
        }
    }
    decoder.finish()?;
    Ok((decoder.schema().ok_or_else(|| ArrowError::IpcError("no schema".into()))?, read))
}
