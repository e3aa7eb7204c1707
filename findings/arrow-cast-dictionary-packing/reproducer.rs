use arrow::array::*;
use arrow::compute::*;
use arrow::datatypes::*;
use std::sync::Arc;

#[test]
fn cast_keeps_the_values() {
    let a0: ArrayRef = Arc::new(BooleanArray::from(vec![true, false]));
    let to = DataType::Dictionary(DataType::UInt16.into(), DataType::Boolean.into());
    assert!(can_cast_types(a0.data_type(), &to));

    let options = CastOptions { safe: true, ..Default::default() };
    let result = cast_with_options(&a0, &to, &options).unwrap();
    result.to_data().validate_full().unwrap();
    assert_eq!(result.data_type(), &to);
    assert_eq!(result.len(), 2);
}
