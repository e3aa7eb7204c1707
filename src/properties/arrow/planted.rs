//! Plants faults in what the subject returns, and in the conversion, to see each oracle catch them.

use std::{any::Any, cell::Cell, collections::BTreeSet, sync::Arc};

use arbitrary::Unstructured;
use arrow::{
    array::{Array, ArrayRef, NullArray, RecordBatch, UInt32Array, make_array, new_null_array},
    buffer::NullBuffer,
    compute::take,
    datatypes::{DataType, Field, Schema, SchemaRef},
    error::ArrowError,
    row::{RowConverter, Rows},
};
use serde_json::json;

use super::{arrow_call, kernels, oracle, roundtrip_arrow, table::Table};
use crate::{
    findings::{FailureKind, Stop, Verdict},
    generate::seeded_bytes,
    layout::{CaseFile, Layout, NumpyArray},
    model::arrow::cast::NoValue,
    properties::{self, Property, Target},
};

type Fault = fn(&ArrayRef) -> ArrayRef;

thread_local! {
    static FAULT: Cell<Option<Fault>> = const { Cell::new(None) };
    static SPOILS_BATCHES: Cell<bool> = const { Cell::new(true) };
    static SPOILS_ENCODED_ROWS: Cell<bool> = const { Cell::new(false) };
}

/// Changes a result of the subject's, if a fault is planted.
pub(super) fn spoiled<T: 'static>(mut result: T) -> T {
    if let Some(fault) = FAULT.get() {
        spoil(&mut result, fault);
    }
    result
}

fn spoil(result: &mut dyn Any, fault: Fault) {
    let in_batches = |batches: &mut Vec<RecordBatch>| {
        for batch in
            batches.iter_mut().filter(|batch| batch.num_columns() > 0 && SPOILS_BATCHES.get())
        {
            let columns: Vec<_> = batch.columns().iter().map(fault).collect();
            let fields =
                (batch.schema_ref().fields().iter().zip(&columns)).map(|(field, column)| {
                    Field::clone(field).with_data_type(column.data_type().clone())
                });
            let schema = Arc::new(Schema::new(fields.collect::<Vec<_>>()));
            *batch = RecordBatch::try_new(schema, columns).unwrap_or_else(|_| batch.clone());
        }
    };
    if let Some(array) = result.downcast_mut::<ArrayRef>() {
        *array = fault(array);
    } else if let Some((_, array)) = result.downcast_mut::<(Field, ArrayRef)>() {
        *array = fault(array);
    } else if let Some(arrays) = result.downcast_mut::<Vec<ArrayRef>>() {
        *arrays = arrays.iter().map(fault).collect();
    } else if let Some(batches) = result.downcast_mut::<Vec<RecordBatch>>() {
        in_batches(batches);
    } else if let Some((_, batches)) = result.downcast_mut::<(SchemaRef, Vec<RecordBatch>)>() {
        in_batches(batches);
    } else if let Some(answers) = result.downcast_mut::<[bool; 2]>() {
        *answers = answers.map(|answer| !answer);
    } else if let Some((converter, rows)) = result.downcast_mut::<(RowConverter, Rows)>()
        && SPOILS_ENCODED_ROWS.get()
    {
        let mut reversed = converter.empty_rows(0, 0);
        rows.iter().rev().for_each(|row| reversed.push(row));
        *rows = reversed;
    }
}

fn reverse(array: &ArrayRef) -> ArrayRef {
    let rows = UInt32Array::from_iter_values((0..array.len() as u32).rev());
    take(array, &rows, None).unwrap_or_else(|_| array.clone())
}

fn drop_a_row(array: &ArrayRef) -> ArrayRef {
    array.slice(0, array.len().saturating_sub(1))
}

fn change_the_type(array: &ArrayRef) -> ArrayRef {
    Arc::new(NullArray::new(array.len()))
}

#[allow(unsafe_code)]
fn miscount_the_nulls(array: &ArrayRef) -> ArrayRef {
    let Some(nulls) = array.nulls().filter(|nulls| nulls.null_count() > 1) else {
        return array.clone();
    };
    // SAFETY: only `validate_full` looks at the array, and the bitmap has the right length.
    unsafe {
        let nulls = NullBuffer::new_unchecked(nulls.inner().clone(), nulls.null_count() - 1);
        make_array(array.to_data().into_builder().nulls(Some(nulls)).build_unchecked())
    }
}

fn slice_out_of_bounds(array: &ArrayRef) -> ArrayRef {
    array.slice(array.len(), 1)
}

/// The site of the first failure of this kind that the fault causes in a case that passes without it.
fn caught(target: &Target, operation: &str, fault: Fault, kind: FailureKind) -> Option<String> {
    (0..1500).find_map(|seed| {
        let case = target.decode(&seeded_bytes(seed, 2048));
        if target.operation(&case).unwrap() != operation || target.check(&case).is_err() {
            return None;
        }
        FAULT.set(Some(fault));
        let verdict = target.check(&case);
        FAULT.set(None);
        match verdict {
            Err(Stop::Failed(failure)) if failure.kind == kind => Some(failure.site),
            _ => None,
        }
    })
}

/// The targets that are tables of kernels.
fn has_kernels(target: &Target) -> bool {
    target.decode(&[]).options.get("arguments").is_some() && target.is_rust()
}

/// Every operation that returns rows of its input, of the targets that need no Python.
fn operations() -> impl Iterator<Item = (&'static Target, &'static str)> {
    let is_ours = |name: &str| name.starts_with("roundtrip_") || name.starts_with("arrow_");
    let targets = properties::ALL.iter().filter(move |target| {
        is_ours(target.name()) && target.name() != "arrow_equal" && !has_kernels(target)
    });
    targets
        .flat_map(|&target| target.operations().iter().map(move |&operation| (target, operation)))
}

fn assert_caught(fault: Fault, kind: FailureKind, applies: fn(&str) -> bool) {
    for (target, operation) in operations().filter(|(_, operation)| applies(operation)) {
        assert!(caught(target, operation, fault, kind).is_some(), "{operation} missed a {kind}");
    }
}

/// Indices and ranks have their type from Rust, and no nulls.
fn gives_data(operation: &str) -> bool {
    !operation.ends_with("indices") && operation != "rank"
}

#[test]
fn rows_out_of_order_are_wrong_values() {
    assert_caught(reverse, FailureKind::WrongValue, |_| true);
}

#[test]
fn a_lost_row_is_a_wrong_value() {
    assert_caught(drop_a_row, FailureKind::WrongValue, |_| true);
}

#[test]
fn another_type_is_a_wrong_type() {
    // Avro has types of its own, and only its values are compared.
    assert_caught(change_the_type, FailureKind::WrongType, |operation| {
        gives_data(operation) && operation != "avro"
    });
}

#[test]
fn a_wrong_null_count_is_an_invalid_result() {
    assert_caught(miscount_the_nulls, FailureKind::InvalidResult, gives_data);
}

#[test]
fn a_panic_in_arrow_is_a_finding() {
    assert_caught(slice_out_of_bounds, FailureKind::Panic, |_| true);
}

fn null_the_rows(array: &ArrayRef) -> ArrayRef {
    new_null_array(array.data_type(), array.len())
}

/// The operations of which no case in some thousands fails so with the fault, and passes without.
fn uncaught(target: &Target, fault: Fault, kind: FailureKind) -> Vec<&'static str> {
    let mut left = target.operations().to_vec();
    for seed in 0..4000 {
        let case = target.decode(&seeded_bytes(seed, 2048));
        let operation = target.operation(&case).unwrap();
        if left.contains(&operation) && target.check(&case).is_ok() {
            FAULT.set(Some(fault));
            let verdict = target.check(&case);
            FAULT.set(None);
            if matches!(verdict, Err(Stop::Failed(failure)) if failure.kind == kind) {
                left.retain(|other| *other != operation);
            }
        }
        if left.is_empty() {
            break;
        }
    }
    left
}

#[test]
fn the_values_and_the_type_of_every_kernel_are_judged() {
    let targets = Vec::from_iter(properties::ALL.iter().filter(|target| has_kernels(target)));
    assert_eq!(targets.len(), 7);
    // These have no values for nulls to replace.
    let valueless = ["new_null_array", "Schema::normalize", "Schema::try_merge"];
    for target in targets {
        let mut missed = uncaught(target, null_the_rows, FailureKind::WrongValue);
        missed.retain(|operation| !valueless.contains(operation));
        assert_eq!(missed, [""; 0]);
        assert_eq!(uncaught(target, change_the_type, FailureKind::WrongType), [""; 0]);
    }
}

#[test]
fn a_result_where_an_error_is_due_is_caught() {
    let target = &properties::ARROW_ARITH;
    let zero = Layout::from(NumpyArray::from_i64s(&[0]));
    let case = CaseFile {
        arrays: vec![zero.clone(), zero],
        options: json!({"operation": "div"}),
        ..target.decode(&[])
    };
    assert_eq!(target.check(&case), Ok(()));
    let expected = kernels::Expected::new(&DataType::Int64, [Err(NoValue::Fails)]);
    let verdict = expected.judge(arrow_call("div"), Ok(new_null_array(&DataType::Int64, 1)));
    assert!(
        matches!(verdict, Err(Stop::Failed(failure)) if failure.site == "no error where one is due")
    );
}

/// The operation and site of each failure that the fault causes in what Parquet stores beside the values.
fn beside_the_values(fault: Fault) -> BTreeSet<(String, String)> {
    let target = &properties::ROUNDTRIP_PARQUET;
    SPOILS_BATCHES.set(false);
    FAULT.set(Some(fault));
    let failures =
        (0..600).filter_map(|seed| match target.check(&target.decode(&seeded_bytes(seed, 2048))) {
            Err(Stop::Failed(failure)) => Some((failure.operation, failure.site)),
            _ => None,
        });
    failures.collect()
}

#[test]
fn a_bloom_filter_that_denies_a_value_is_caught() {
    let deny = |array: &ArrayRef| {
        if *array.data_type() == DataType::Boolean { null_the_rows(array) } else { array.clone() }
    };
    assert!(beside_the_values(deny).contains(&("bloom filter".into(), "a value is denied".into())));
}

#[test]
fn statistics_of_other_pages_are_caught() {
    assert!(
        beside_the_values(reverse)
            .contains(&("page statistics".into(), "a value lies outside the bounds".into()))
    );
}

#[test]
fn a_lost_order_and_lost_metadata_are_wrong_types() {
    let (call, field) =
        (arrow_call("ipc"), Field::new_dictionary("a", DataType::Int8, DataType::Utf8, true));
    let list = |item: Field| Field::new_list("list", item, true);
    assert!(oracle::same_field(call, &list(field.clone()), &list(field.clone())).is_ok());
    assert!(
        oracle::same_field(call, &list(field.clone().with_dict_is_ordered(true)), &list(field))
            .is_err()
    );
    assert!(
        oracle::same_metadata(call, &Schema::empty().with_metadata([("a", "b")]), &Schema::empty())
            .is_err()
    );
}

#[test]
fn encoded_rows_that_sort_otherwise_are_caught() {
    let target = &properties::ROUNDTRIP_ROW;
    SPOILS_ENCODED_ROWS.set(true);
    let site = caught(target, "row format", Arc::clone, FailureKind::WrongValue);
    assert!(matches!(site.as_deref(), Some("wrong order" | "equal rows differ")), "{site:?}");
}

#[test]
fn statistics_of_other_row_groups_are_caught() {
    let target = &properties::ROUNDTRIP_PARQUET;
    SPOILS_BATCHES.set(false);
    let site = caught(target, "parquet", reverse, FailureKind::WrongValue);
    assert_eq!(site.as_deref(), Some("a value lies outside the bounds"));
}

#[test]
fn equality_is_judged_both_ways() {
    let target = &properties::ARROW_EQUAL;
    FAULT.set(Some(reverse));
    let sites =
        (0..100).filter_map(|seed| match target.check(&target.decode(&seeded_bytes(seed, 2048))) {
            Err(Stop::Failed(failure)) => Some(failure.site),
            _ => None,
        });
    let sites: Vec<_> = sites.collect();
    for site in ["the same values are unequal", "different values are equal"] {
        assert!(sites.iter().filter(|seen| *seen == site).count() > 20, "{site}: {sites:?}");
    }
}

#[test]
#[cfg(feature = "awkward")]
fn every_route_through_pyarrow_is_judged() {
    let target = &properties::AWKWARD_INTEROP;
    for operation in target.operations() {
        assert!(
            caught(target, operation, reverse, FailureKind::WrongValue).is_some(),
            "{operation}"
        );
    }
    assert!(
        caught(target, "ipc file to PyArrow", change_the_type, FailureKind::WrongType).is_some()
    );
}

#[test]
fn only_a_listed_error_is_a_refusal() {
    let attempt = |message: &str| -> Verdict {
        let error = ArrowError::ComputeError(message.to_owned());
        oracle::attempt(
            arrow_call("sort"),
            |message| message.contains("not supported"),
            || Err(error),
        )
    };
    assert!(matches!(attempt("Sort not supported"), Err(Stop::Refused(_))));
    assert!(
        matches!(attempt("Sort went wrong"), Err(Stop::Failed(failure)) if failure.kind == FailureKind::Error)
    );
}

/// A conversion that misreads a layout builds what the right one would of the misread layout.
#[test]
fn a_fault_in_the_conversion_fails_the_round_trip_within_a_few_hundred_cases() {
    fn everywhere(node: &mut Layout, misread: fn(&mut Layout)) {
        misread(node);
        node.children_mut().iter_mut().for_each(|child| everywhere(child, misread));
    }
    let ignore_the_bit_order = |node: &mut Layout| {
        if let Layout::BitMasked(option) = node {
            option.lsb_order = true;
        }
    };
    let ignore_the_first_offset = |node: &mut Layout| {
        if let (None, Layout::ListOffset(list)) = (node.text(), node) {
            let first = list.offsets.values[0];
            list.offsets.values.iter_mut().for_each(|offset| *offset -= first);
        }
    };
    let lose_the_record_name = |node: &mut Layout| {
        *node = node.clone().with_parameters(node.parameters().clone().without("__record__"));
    };
    for misread in [ignore_the_bit_order, ignore_the_first_offset, lose_the_record_name] {
        let is_caught = |seed| {
            let bytes = seeded_bytes(seed, 2048);
            let case = roundtrip_arrow::RoundtripArrow::draw(&mut Unstructured::new(&bytes));
            let mut misread_arrays = case.arrays.clone();
            misread_arrays.iter_mut().for_each(|array| everywhere(array, misread));
            let mut table = Table::new(&misread_arrays, &case.options.batches).unwrap();
            table.elements = case.arrays.iter().map(Layout::element_type).collect();
            let verdict = roundtrip_arrow::check_table(&table, &case);
            matches!(verdict, Err(Stop::Broken(reason)) if reason.contains("changed the array"))
        };
        assert!((0..500).any(is_caught));
    }
}
