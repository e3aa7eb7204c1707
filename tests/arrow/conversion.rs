//! Layouts to Arrow and back.

use arrow::{
    array::{Array, AsArray},
    datatypes::{Field, Int32Type, Int64Type},
};
use awkward_fuzz::{
    Config, Dtype, Layout,
    layout::{
        ByteMaskedArray, Index, IndexedArray, ListArray, ListOffsetArray, NumpyArray, Parameters,
        RecordArray, TimeUnit,
    },
    subjects::arrow::{ArrowArray, to_layout},
};

fn converted(layout: impl Into<Layout>, key: &str, value: &str) -> ArrowArray {
    let layout = layout.into().with_parameters(Parameters::new().with(key, value));
    ArrowArray::from_layout("a", &layout).unwrap()
}

#[test]
fn any_layout_of_arrows_dtypes_comes_back_with_its_values_and_type() {
    let dtypes = [
        Dtype::Bool,
        Dtype::UInt8,
        Dtype::Int64,
        Dtype::Float16,
        Dtype::Datetime64(TimeUnit::Second),
    ];
    for layout in Config::builder().dtypes(dtypes).build().unwrap().samples(0).take(3000) {
        let input = ArrowArray::from_layout("a", &layout).unwrap();
        let back = to_layout(&input.field, &input.array).unwrap();
        assert_eq!(back.to_value(), layout.to_value(), "{layout:?}");
        assert_eq!(back.element_type(), layout.element_type(), "{layout:?}");
    }
}

#[test]
fn offsets_overlaps_indexes_and_junk_are_kept() {
    let numbers = || NumpyArray::from_i64s(&[9, 1, 2, 3]);
    let lists =
        converted(ListOffsetArray::new(Index::i64([1, 3]), numbers()), "arrow", "List").array;
    assert_eq!(
        (lists.as_list::<i32>().value_offsets(), lists.as_list::<i32>().values().len()),
        (&[1, 3][..], 4)
    );

    let overlapping = ListArray::new(Index::i64([2, 0]), Index::i64([4, 3]), numbers());
    let views = converted(overlapping, "arrow", "ListView").array;
    assert_eq!(views.as_list_view::<i32>().value_offsets(), [2, 0]);

    let indexed = IndexedArray::new(Index::i64([3, 3, 1]), numbers());
    let dictionary = converted(indexed, "arrow_dictionary", "Int32").array;
    assert_eq!(dictionary.as_dictionary::<Int32Type>().keys().values(), &[3, 3, 1]);

    let masked = ByteMaskedArray::new(Index::i8([0, 1]), numbers(), true);
    let masked = ArrowArray::from_layout("a", &masked.into()).unwrap().array;
    assert!(masked.is_null(0));
    assert_eq!(masked.as_primitive::<Int64Type>().values(), &[9, 1]);
}

#[test]
fn what_one_side_lacks_is_an_error_that_says_so() {
    let complex = Layout::from(NumpyArray::new(Dtype::Complex64, vec![0; 8]));
    let error = ArrowArray::from_layout("a", &complex).unwrap_err().to_string();
    assert!(error.contains("Arrow has no complex64"), "{error}");

    let decimals = converted(NumpyArray::from_i64s(&[1]), "arrow", "Decimal128(5,2)").array;
    let field = Field::new("a", decimals.data_type().clone(), false);
    let error = to_layout(&field, &decimals).unwrap_err().to_string();
    assert!(error.contains("Awkward has no type for Decimal128(5, 2)"), "{error}");
}

#[test]
fn a_field_name_stays_text_in_rust_source() {
    let name = "\"); panic!(\"\n\\";
    let record = RecordArray::new(
        vec![NumpyArray::from_i64s(&[]).into()],
        Some([name.to_owned()].into()),
        0,
    );
    let source = format!("{:?}", ArrowArray::from_layout("a", &record.into()).unwrap());
    assert!(source.contains(r#"Field::new("\"); panic!(\"\n\\", "#), "{source}");
}
