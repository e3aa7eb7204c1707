use arrow::array::*;
use arrow::compute::*;
use arrow::datatypes::*;
use std::sync::Arc;

#[test]
fn cast_keeps_the_values() {
    let a0: ArrayRef = Arc::new(NullArray::new(0));
    let a1: ArrayRef = Arc::new(FixedSizeListArray::new(
        Field::new("item", a0.data_type().clone(), true)
            .with_metadata([("awkward:unknown", "true")])
            .into(),
        1,
        a0.clone(),
        None,
    ));
    let to = DataType::FixedSizeList(
        Field::new("item", DataType::Null, true)
            .with_metadata([("awkward:unknown", "true")])
            .into(),
        0,
    );
    assert!(can_cast_types(a1.data_type(), &to));

    let options = CastOptions { safe: true, ..Default::default() };
    let result = cast_with_options(&a1, &to, &options).unwrap();
    result.to_data().validate_full().unwrap();
    assert_eq!(result.data_type(), &to);
    assert_eq!(result.len(), 0);
}
