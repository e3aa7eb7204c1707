//! The public `Arbitrary` types reach every `DataType` and oddity, and are always valid.

use std::{collections::BTreeSet, sync::LazyLock};

use arbitrary::Unstructured;
use arrow::{
    array::{Array, ArrayRef, AsArray},
    datatypes::{DataType, Int32Type, UnionMode},
};
use awkward_fuzz::subjects::arrow::{ArrowArray, ArrowBatch, values};

use crate::walk::*;

static ARRAYS: LazyLock<Vec<ArrayRef>> = LazyLock::new(|| {
    let draw = |bytes: Vec<u8>| Unstructured::new(&bytes).arbitrary::<ArrowArray>().unwrap().array;
    inputs(12_000).map(draw).collect()
});
static NODES: LazyLock<Vec<ArrayRef>> = LazyLock::new(|| ARRAYS.iter().flat_map(nodes).collect());

/// Every variant's name. A new one in arrow stops this from compiling.
macro_rules! variants {
    ($($name:ident)+) => {{
        let _ = |data_type: DataType| match data_type { $(DataType::$name { .. } => ()),+ };
        [$(stringify!($name)),+]
    }};
}

fn families() -> BTreeSet<String> {
    let names = variants!(
        Null Boolean Int8 Int16 Int32 Int64 UInt8 UInt16 UInt32 UInt64 Float16 Float32 Float64
        Timestamp Date32 Date64 Time32 Time64 Duration Interval Binary FixedSizeBinary LargeBinary
        BinaryView Utf8 LargeUtf8 Utf8View List ListView FixedSizeList LargeList LargeListView Struct
        Union Dictionary Decimal32 Decimal64 Decimal128 Decimal256 Map RunEndEncoded
    );
    names.map(str::to_owned).into()
}

#[test]
fn every_array_passes_validate_full_and_can_be_read() {
    for array in ARRAYS.iter() {
        array.to_data().validate_full().unwrap();
        assert_eq!(values(array).unwrap().len(), array.len());
    }
}

#[test]
fn every_data_type_has_rows_and_is_the_values_of_a_dictionary() {
    let with_rows = NODES.iter().filter(|node| !node.is_empty()).map(|node| family(node));
    assert_eq!(with_rows.collect::<BTreeSet<_>>(), families());
    let dictionaries = NODES.iter().filter_map(|node| node.as_any_dictionary_opt());
    assert_eq!(dictionaries.map(|it| family(it.values())).collect::<BTreeSet<_>>(), families());
}

#[test]
fn every_unit_key_type_and_run_end_type_appears() {
    let types: BTreeSet<_> = NODES.iter().map(|node| node.data_type().to_string()).collect();
    let units = ["s", "ms", "µs", "ns"];
    let keys = ["8", "16", "32", "64"]
        .into_iter()
        .flat_map(|bits| [format!("Int{bits}"), format!("UInt{bits}")]);
    let due = (units.iter())
        .flat_map(|unit| {
            [
                format!("Timestamp({unit})"),
                format!("Timestamp({unit}, \""),
                format!("Duration({unit})"),
            ]
        })
        .chain(["Time32(s)", "Time32(ms)", "Time64(µs)", "Time64(ns)"].map(String::from))
        .chain(["YearMonth", "DayTime", "MonthDayNano"].map(|unit| format!("Interval({unit})")))
        .chain(keys.map(|key| format!("Dictionary({key},")))
        .chain([16, 32, 64].map(|bits| format!("RunEndEncoded(non-null Int{bits},")))
        .chain(
            ["FixedSizeList(0 x", "FixedSizeBinary(0)", "Union(Dense", "Union(Sparse"]
                .map(String::from),
        );
    for start in due {
        assert!(types.iter().any(|name| name.starts_with(&start)), "no {start}");
    }
}

#[test]
fn every_oddity_appears() {
    type Oddity = (&'static str, fn(&dyn Array) -> bool);
    fn view_lengths(array: &dyn Array) -> Vec<u32> {
        array.as_string_view_opt().map_or(Vec::new(), |views| views.lengths().collect())
    }
    fn has_odd_ids(array: &dyn Array, mode: UnionMode) -> bool {
        has_odd_type_ids(array)
            && matches!(array.data_type(), DataType::Union(_, actual) if *actual == mode)
    }
    let oddities: &[Oddity] = &[
        ("struct without fields", is_fieldless_with_rows),
        ("rows of width 0", |it| {
            matches!(it.data_type(), DataType::FixedSizeList(_, 0)) && !it.is_empty()
        }),
        ("inline and long views", |it| {
            view_lengths(it).iter().any(|&n| n > 12)
                && view_lengths(it).iter().any(|n| (1..=12).contains(n))
        }),
        ("two view buffers", |it| {
            it.as_binary_view_opt().is_some_and(|it| it.data_buffers().len() > 1)
        }),
        ("null keys", |it| is(it, "Dictionary") && it.null_count() > 0),
        ("null values", |it| is(it, "Dictionary") && it.logical_null_count() > it.null_count()),
        ("all of Int8", |it| dictionary_size(it, &DataType::Int8) == Some(128)),
        ("all of UInt8", |it| dictionary_size(it, &DataType::UInt8) == Some(256)),
        ("dense type ids", |it| has_odd_ids(it, UnionMode::Dense)),
        ("sparse type ids", |it| has_odd_ids(it, UnionMode::Sparse)),
        ("sorted map", |it| matches!(it.data_type(), DataType::Map(_, true))),
        ("negative scale", |it| matches!(it.data_type(), DataType::Decimal128(_, ..0))),
        ("list views out of order", |it| {
            it.as_list_view_opt::<i32>().is_some_and(|it| !it.offsets().is_sorted())
        }),
        ("a slice through a run", |it| {
            it.as_run_opt::<Int32Type>().is_some_and(|it| {
                let (ends, offset) = (it.run_ends().values(), it.offset() as i32);
                offset > 0 && !it.is_empty() && !ends.contains(&offset)
            })
        }),
        ("items under a null", |it| is(it, "List") && has_junk_under_a_null(it)),
        ("bytes under a null", |it| is(it, "Utf8") && has_junk_under_a_null(it)),
        ("a number under a null", |it| {
            it.as_primitive_opt::<Int32Type>()
                .is_some_and(|it| (0..it.len()).any(|row| it.is_null(row) && it.value(row) != 0))
        }),
    ];
    for (name, holds) in oddities {
        assert!(NODES.iter().any(|node| holds(node)), "no {name}");
    }
}

#[test]
fn every_kind_of_parent_has_a_sliced_child() {
    let is_sliced =
        |it: &ArrayRef| it.offset() > 0 || it.nulls().is_some_and(|nulls| nulls.offset() % 8 > 0);
    assert!(ARRAYS.iter().any(is_sliced));
    let parents = NODES.iter().filter(|node| children(node).iter().any(is_sliced));
    let parents: BTreeSet<_> = parents.map(|node| family(node)).collect();
    let due =
        "Dictionary FixedSizeList LargeList LargeListView List ListView RunEndEncoded Struct Union";
    assert!(due.split(' ').all(|name| parents.contains(name)), "only {parents:?}");
}

#[test]
fn batches_have_up_to_three_columns() {
    let draw = |bytes: Vec<u8>| Unstructured::new(&bytes).arbitrary::<ArrowBatch>().unwrap().batch;
    let widths: BTreeSet<_> = inputs(200).map(|bytes| draw(bytes).num_columns()).collect();
    assert_eq!(widths, [1, 2, 3].into());
}

#[test]
fn no_bytes_give_the_simplest_array_and_debug_prints_its_source() {
    let input: ArrowArray = Unstructured::new(&[]).arbitrary().unwrap();
    let source = "let a0: ArrayRef = Arc::new(BooleanArray::from(Vec::<bool>::new()));\n";
    assert_eq!(format!("{input:?}"), source);
}
