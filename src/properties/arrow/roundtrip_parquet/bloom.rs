//! A bloom filter must not deny a value of its row group, or readers will skip rows they need.

use std::sync::Arc;

use arrow::{array::ArrayRef, datatypes::DataType};
use bytes::Bytes;
use parquet::{
    arrow::{arrow_reader::ArrowReaderMetadata, bloom_filter::ArrowSbbf},
    bloom_filter::Sbbf,
    errors::{ParquetError, Result},
    file::metadata::ColumnChunkMetaData,
};

use super::statistics::flat_column;
use crate::{
    findings::{Call, FailureKind, Verdict},
    layout::Value,
    properties::arrow::{input, oracle, table::Table},
};

pub(super) const CALL: Call<'_> = Call::new("parquet", "bloom filter");

/// Checks the first column, if it is flat, in each row group that has a filter.
pub(super) fn check(bytes: &Bytes, metadata: &ArrowReaderMetadata, table: &Table) -> Verdict {
    let Some(data_type) = flat_column(table) else { return Ok(()) };
    let mut start = 0;
    for group in metadata.metadata().row_groups() {
        let (column, rows) = (group.column(0), start..start + group.num_rows() as usize);
        start = rows.end;
        if column.bloom_filter_offset().is_none() {
            continue;
        }
        for part in table.slices(0, rows) {
            let answers = oracle::values(
                CALL,
                &oracle::expect_ok(CALL, || ask(bytes, column, data_type, &part))?,
            )?;
            let values = input::values(&part)?;
            oracle::same_lengths(CALL, &[values.len()], &[answers.len()])?;
            let is_denied = |(value, answer): &(&Value, Value)| {
                **value != Value::None && *answer != Value::Bool(true)
            };
            if let Some((value, _)) = values.iter().zip(answers).find(is_denied) {
                return Err(CALL.fail(
                    FailureKind::WrongValue,
                    "a value is denied",
                    format!("{value} was written, and is not in the filter"),
                ));
            }
        }
    }
    Ok(())
}

fn ask(
    bytes: &Bytes,
    column: &ColumnChunkMetaData,
    data_type: &DataType,
    values: &ArrayRef,
) -> Result<ArrayRef> {
    let filter = Sbbf::read_from_column_chunk(column, bytes)?;
    let filter = filter.ok_or_else(|| ParquetError::General("the filter is missing".into()))?;
    Ok(Arc::new(
        ArrowSbbf::try_new(&filter, column.column_descr(), data_type.clone())?.check(values)?,
    ))
}

pub(super) const SOURCE: &str = "\
let builder = ParquetRecordBatchReaderBuilder::try_new(bytes).unwrap();
let column = arrow::compute::concat(&Vec::from_iter(batches.iter().map(|batch| batch.column(0).as_ref()))).unwrap();
let mut start = 0;
for (at, group) in builder.metadata().row_groups().iter().enumerate() {
    let written = column.slice(start, group.num_rows() as usize);
    start += written.len();
    let filter = builder.get_row_group_column_bloom_filter(at, 0).unwrap().unwrap();
    let filter = ArrowSbbf::try_new(&filter, group.column(0).column_descr(), column.data_type().clone()).unwrap();
    assert_eq!(filter.check(&written).unwrap().true_count(), written.len() - written.logical_null_count());
}";
