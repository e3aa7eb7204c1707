//! The statistics of each row group and page must bound its values, or readers will skip rows they need.

use std::sync::Arc;

use arrow::{
    array::{ArrayRef, UInt64Array},
    datatypes::DataType,
};
use parquet::{
    arrow::arrow_reader::{ArrowReaderMetadata, statistics::StatisticsConverter},
    errors::Result,
};

use crate::{
    arrow_types,
    findings::{Call, FailureKind, Verdict},
    layout::Value,
    model::arrow::order::Order,
    properties::arrow::{oracle, table::Table},
};

const GROUPS: Call<'_> = Call::new("parquet", "statistics");
const PAGES: Call<'_> = Call::new("parquet", "page statistics");

/// The type of the first column, if it is flat.
pub(super) fn flat_column(table: &Table) -> Option<&DataType> {
    let leaf = arrow_types::unwrapped(table.schema.fields().first()?.data_type());
    (!leaf.is_nested() && !leaf.is_null()).then_some(leaf)
}

/// Checks the first column, if it is flat and has an order in Parquet.
pub(super) fn check(metadata: &ArrowReaderMetadata, table: &Table) -> Verdict {
    if flat_column(table).is_none_or(|leaf| matches!(leaf, DataType::Interval(_))) {
        return Ok(());
    }
    let values = table.values(0)?;
    judge(GROUPS, &oracle::expect_ok(GROUPS, || of_groups(metadata))?, &values)?;
    let pages = oracle::expect_ok(PAGES, || of_pages(metadata))?;
    if pages.is_empty() { Ok(()) } else { judge(PAGES, &pages, &values) }
}

/// For each part of the file, `statistics` has the least value, the greatest, the number of nulls and
/// the number of rows.
fn judge(call: Call<'_>, statistics: &[ArrayRef], values: &[Value]) -> Verdict {
    let statistics = statistics.iter().map(|array| oracle::values(call, array));
    let statistics = statistics.collect::<Verdict<Vec<_>>>()?;
    let length = |rows: &Value| if let Value::Int(rows) = rows { *rows as usize } else { 0 };
    oracle::same_lengths(call, &[values.len()], &[statistics[3].iter().map(length).sum()])?;
    let mut rest = values.iter();
    for (at, rows) in statistics[3].iter().enumerate() {
        let held: Vec<_> = rest.by_ref().take(length(rows)).collect();
        let [least, most, nulls] =
            [0, 1, 2].map(|kind| statistics[kind].get(at).unwrap_or(&Value::None));
        let count = held.iter().filter(|value| matches!(value, Value::None)).count();
        let site = if held.iter().any(|value| is_above(least, value) || is_above(value, most)) {
            "a value lies outside the bounds"
        } else if matches!(nulls, Value::Int(nulls) if *nulls != count as i128) {
            "wrong number of nulls"
        } else {
            continue;
        };
        let detail =
            format!("part {at} holds {held:?}, but has min {least}, max {most} and {nulls} nulls");
        return Err(call.fail(FailureKind::WrongValue, site, detail));
    }
    Ok(())
}

/// A null bounds nothing. NaN is left out of statistics, and both zeros are alike.
fn is_above(one: &Value, other: &Value) -> bool {
    match (one, other) {
        (Value::None, _) | (_, Value::None) => false,
        (Value::Float(one), Value::Float(other)) => one > other,
        _ => Order::default().compare(one, other).is_gt(),
    }
}

fn converter(metadata: &ArrowReaderMetadata) -> Result<StatisticsConverter<'_>> {
    let converter =
        StatisticsConverter::try_new("c0", metadata.schema(), metadata.parquet_schema())?;
    Ok(converter.with_missing_null_counts_as_zero(false))
}

fn of_groups(metadata: &ArrowReaderMetadata) -> Result<Vec<ArrayRef>> {
    let (converter, groups) = (converter(metadata)?, metadata.metadata().row_groups());
    let nulls = Arc::new(converter.row_group_null_counts(groups)?);
    let rows =
        Arc::new(UInt64Array::from_iter_values(groups.iter().map(|group| group.num_rows() as u64)));
    Ok(vec![converter.row_group_mins(groups)?, converter.row_group_maxes(groups)?, nulls, rows])
}

/// Nothing unless the page index was read, and every row group has both of its halves.
fn of_pages(metadata: &ArrowReaderMetadata) -> Result<Vec<ArrayRef>> {
    let (converter, groups) = (converter(metadata)?, metadata.metadata().row_groups());
    let is_indexed = groups
        .iter()
        .map(|group| group.column(0))
        .all(|column| column.column_index_offset().and(column.offset_index_offset()).is_some());
    let Some(index) = metadata.metadata().page_index().filter(|_| is_indexed) else {
        return Ok(Vec::new());
    };
    let (index, all) = (index.as_ref(), Vec::from_iter(0..groups.len()));
    let nulls = Arc::new(converter.data_page_null_counts(index, &all)?);
    let rows = converter
        .data_page_row_counts(index, groups, &all)?
        .unwrap_or_else(|| UInt64Array::new_null(0));
    Ok(vec![
        converter.data_page_mins(index, &all)?,
        converter.data_page_maxes(index, &all)?,
        nulls,
        Arc::new(rows),
    ])
}

/// What a reproducer asserts, if the operation is one of these.
pub(super) fn source(operation: &str) -> Option<&'static str> {
    let mut sources = [(GROUPS, GROUPS_SOURCE), (PAGES, PAGES_SOURCE)].into_iter();
    sources.find(|(call, _)| call.operation == operation).map(|(_, source)| source)
}

const GROUPS_SOURCE: &str = r#"let metadata = ArrowReaderMetadata::load(&bytes, ArrowReaderOptions::new()).unwrap();
let converter = statistics::StatisticsConverter::try_new("c0", metadata.schema(), metadata.parquet_schema()).unwrap();
for (at, group) in metadata.metadata().row_groups().iter().enumerate() {
    let builder = ParquetRecordBatchReaderBuilder::new_with_metadata(bytes.clone(), metadata.clone());
    let batch = builder.with_row_groups(vec![at]).build().unwrap().next().unwrap().unwrap();
    let (min, max) = (converter.row_group_mins([group]).unwrap(), converter.row_group_maxes([group]).unwrap());
    let column = arrow::compute::cast(batch.column(0), min.data_type()).unwrap();
    assert_eq!(arrow::compute::kernels::cmp::lt(&column, &Scalar::new(min)).unwrap().true_count(), 0);
    assert_eq!(arrow::compute::kernels::cmp::gt(&column, &Scalar::new(max)).unwrap().true_count(), 0);
    assert_eq!(converter.row_group_null_counts([group]).unwrap().value(0), column.null_count() as u64);
}"#;

const PAGES_SOURCE: &str = r#"let options = ArrowReaderOptions::new().with_page_index_policy(PageIndexPolicy::Optional);
let metadata = ArrowReaderMetadata::load(&bytes, options).unwrap();
let converter = statistics::StatisticsConverter::try_new("c0", metadata.schema(), metadata.parquet_schema()).unwrap();
let (index, groups) = (metadata.metadata().page_index().unwrap().as_ref(), metadata.metadata().row_groups());
let all = Vec::from_iter(0..groups.len());
let (mins, maxes) = (converter.data_page_mins(index, &all).unwrap(), converter.data_page_maxes(index, &all).unwrap());
let nulls = converter.data_page_null_counts(index, &all).unwrap();
let column = arrow::compute::concat(&Vec::from_iter(batches.iter().map(|batch| batch.column(0).as_ref()))).unwrap();
let (column, mut start) = (arrow::compute::cast(&column, mins.data_type()).unwrap(), 0);
for (at, &length) in converter.data_page_row_counts(index, groups, &all).unwrap().unwrap().values().iter().enumerate() {
    let page = column.slice(start, length as usize);
    start += page.len();
    assert_eq!(arrow::compute::kernels::cmp::lt(&page, &Scalar::new(mins.slice(at, 1))).unwrap().true_count(), 0);
    assert_eq!(arrow::compute::kernels::cmp::gt(&page, &Scalar::new(maxes.slice(at, 1))).unwrap().true_count(), 0);
    assert_eq!(nulls.value(at), page.null_count() as u64);
}
assert_eq!(start, column.len());"#;
