use arrow::array::*;
use arrow::compute::*;
use arrow::datatypes::*;
use std::sync::Arc;

#[test]
fn cast_keeps_the_values() {
    let a0: ArrayRef = Arc::new(StringArray::from(vec![""]));
    let a1: ArrayRef =
        Arc::new(DictionaryArray::new(UInt64Array::from_iter_values([]), a0.clone()));
    let to = DataType::Dictionary(DataType::UInt64.into(), DataType::Float32.into());
    assert!(can_cast_types(a1.data_type(), &to));

    let options = CastOptions { safe: false, ..Default::default() };
    let result = cast_with_options(&a1, &to, &options).unwrap();
    result.to_data().validate_full().unwrap();
    assert_eq!(result.data_type(), &to);
    assert_eq!(result.len(), 0);
}
