//! The statistics of each row group must bound its values, or readers will skip rows they need.

use arrow::{array::ArrayRef, datatypes::DataType};
use parquet::{
    arrow::arrow_reader::{ArrowReaderMetadata, statistics::StatisticsConverter},
    errors::Result,
};

use crate::{
    arrow_types,
    findings::{Call, FailureKind, Verdict},
    layout::Value,
    model::arrow::order::Order,
    properties::arrow::{oracle, program::Program, table::Table},
};

pub(super) const CALL: Call<'_> = Call::new("parquet", "statistics");

/// Checks the first column, if it is flat and has an order in Parquet.
pub(super) fn check(metadata: &ArrowReaderMetadata, table: &Table) -> Verdict {
    let leaf = arrow_types::unwrapped(table.schema.field(0).data_type());
    if leaf.is_nested() || matches!(leaf, DataType::Null | DataType::Interval(_)) {
        return Ok(());
    }
    let statistics = oracle::expect_ok(CALL, || convert(metadata))?;
    let read = statistics.iter().map(|array| oracle::values(CALL, array));
    let (statistics, values) = (read.collect::<Verdict<Vec<_>>>()?, table.values(0)?);
    let mut rest = values.iter();
    for (at, group) in metadata.metadata().row_groups().iter().enumerate() {
        let held: Vec<_> = rest.by_ref().take(group.num_rows() as usize).collect();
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
        let detail = format!(
            "row group {at} holds {held:?}, but has min {least}, max {most} and {nulls} nulls"
        );
        return Err(CALL.fail(FailureKind::WrongValue, site, detail));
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

/// The least values, the greatest, and the numbers of nulls.
fn convert(metadata: &ArrowReaderMetadata) -> Result<Vec<ArrayRef>> {
    let converter =
        StatisticsConverter::try_new("c0", metadata.schema(), metadata.parquet_schema())?
            .with_missing_null_counts_as_zero(false);
    let groups = metadata.metadata().row_groups();
    let nulls = std::sync::Arc::new(converter.row_group_null_counts(groups)?);
    Ok(vec![converter.row_group_mins(groups)?, converter.row_group_maxes(groups)?, nulls])
}

pub(super) fn add_source(program: &mut Program) {
    program.line(
        r#"let metadata = ArrowReaderMetadata::load(&bytes, ArrowReaderOptions::new()).unwrap();
let converter = statistics::StatisticsConverter::try_new("c0", metadata.schema(), metadata.parquet_schema()).unwrap();
for (at, group) in metadata.metadata().row_groups().iter().enumerate() {
    let builder = ParquetRecordBatchReaderBuilder::new_with_metadata(bytes.clone(), metadata.clone());
    let batch = builder.with_row_groups(vec![at]).build().unwrap().next().unwrap().unwrap();
    let (min, max) = (converter.row_group_mins([group]).unwrap(), converter.row_group_maxes([group]).unwrap());
    let column = arrow::compute::cast(batch.column(0), min.data_type()).unwrap();
    assert_eq!(arrow::compute::kernels::cmp::lt(&column, &Scalar::new(min)).unwrap().true_count(), 0);
    assert_eq!(arrow::compute::kernels::cmp::gt(&column, &Scalar::new(max)).unwrap().true_count(), 0);
    assert_eq!(converter.row_group_null_counts([group]).unwrap().value(0), column.null_count() as u64);
}"#,
    );
}
