//! The two ways to write and read a file: with calls that block, and with futures.

use arrow::array::RecordBatch;
use bytes::Bytes;
use parquet::{arrow::arrow_reader::ArrowReaderMetadata, errors::Result};

use super::{reader::Reading, writer::Writing};
use crate::properties::arrow::table::Table;

pub(crate) trait Route {
    const TARGET: &'static str;
    const SUMMARY: &'static str;
    const OPERATION: &'static str;

    fn write(writing: &Writing, table: &Table) -> Result<Vec<u8>>;

    /// Binds `bytes`.
    fn write_source(writing: &Writing, table: &Table) -> String;

    fn read(
        reading: &Reading,
        bytes: Bytes,
        metadata: ArrowReaderMetadata,
        table: &Table,
    ) -> Result<Vec<RecordBatch>>;

    /// Binds `read`, with `CALLS` in place of the builder's.
    fn read_source(reading: &Reading) -> &'static str;
}

pub(crate) struct Blocking;

impl Route for Blocking {
    const TARGET: &'static str = "roundtrip_parquet";
    const SUMMARY: &'static str =
        "A Parquet file gives back the rows and columns that are asked for";
    const OPERATION: &'static str = "parquet";

    fn write(writing: &Writing, table: &Table) -> Result<Vec<u8>> {
        writing.write(table)
    }

    fn write_source(writing: &Writing, table: &Table) -> String {
        writing.source(table) + "\nlet bytes = bytes::Bytes::from(writer.into_inner().unwrap());"
    }

    fn read(
        reading: &Reading,
        bytes: Bytes,
        metadata: ArrowReaderMetadata,
        table: &Table,
    ) -> Result<Vec<RecordBatch>> {
        reading.read(bytes, metadata, table)
    }

    fn read_source(reading: &Reading) -> &'static str {
        reading.template()
    }
}

#[cfg(feature = "arrow-extra")]
pub(crate) struct Async;

/// Nothing here waits, so the futures need no runtime.
#[cfg(feature = "arrow-extra")]
impl Route for Async {
    const TARGET: &'static str = "roundtrip_parquet_async";
    const SUMMARY: &'static str =
        "Parquet's async writer and reader give back the rows and columns that are asked for";
    const OPERATION: &'static str = "parquet async";

    fn write(writing: &Writing, table: &Table) -> Result<Vec<u8>> {
        use futures::executor::block_on;
        let properties = Some(writing.properties(table)?);
        let mut writer = parquet::arrow::AsyncArrowWriter::try_new(
            Vec::new(),
            table.schema.clone(),
            properties,
        )?;
        table.batches.iter().try_for_each(|batch| block_on(writer.write(batch)))?;
        block_on(writer.finish())?;
        Ok(writer.into_inner())
    }

    fn write_source(writing: &Writing, table: &Table) -> String {
        writing.properties_source(table)
            + "
let mut writer = AsyncArrowWriter::try_new(Vec::new(), schema.clone(), Some(properties)).unwrap();
batches.iter().for_each(|batch| block_on(writer.write(batch)).unwrap());
block_on(writer.finish()).unwrap();
let bytes = bytes::Bytes::from(writer.into_inner());"
    }

    fn read(
        reading: &Reading,
        bytes: Bytes,
        _: ArrowReaderMetadata,
        table: &Table,
    ) -> Result<Vec<RecordBatch>> {
        use futures::{TryStreamExt, executor::block_on};
        use parquet::arrow::ParquetRecordBatchStreamBuilder;
        let options = reading.options();
        let builder = block_on(ParquetRecordBatchStreamBuilder::new_with_options(
            std::io::Cursor::new(bytes),
            options,
        ))?;
        let mut stream = reading.configure(builder, table).build()?;
        if !reading.push_decoder {
            return block_on(stream.try_collect());
        }
        let mut read = Vec::new();
        while let Some(group) = block_on(stream.next_row_group())? {
            read.extend(group.collect::<Result<Vec<_>, _>>()?);
        }
        Ok(read)
    }

    fn read_source(reading: &Reading) -> &'static str {
        if !reading.push_decoder {
            return "\
let builder = block_on(ParquetRecordBatchStreamBuilder::new_with_options(Cursor::new(bytes), options)).unwrap();
let read: Vec<_> = block_on(builderCALLS.build().unwrap().try_collect()).unwrap();";
        }
        "\
let builder = block_on(ParquetRecordBatchStreamBuilder::new_with_options(Cursor::new(bytes), options)).unwrap();
let (mut stream, mut read) = (builderCALLS.build().unwrap(), Vec::new());
while let Some(group) = block_on(stream.next_row_group()).unwrap() {
    read.extend(group.map(Result::unwrap));
}"
    }
}
