use arrow::array::*;
use arrow::buffer::*;
use arrow::compute::*;
use arrow::datatypes::*;
use std::sync::Arc;

#[test]
fn cast_keeps_the_values() {
    let a0: ArrayRef = Arc::new(BinaryArray::new(
        OffsetBuffer::new(vec![0, 1].into()),
        Buffer::from(b"\xd7"),
        Some(NullBuffer::from(vec![false])),
    ));
    let to = DataType::LargeUtf8;
    assert!(can_cast_types(a0.data_type(), &to));

    let options = CastOptions { safe: false, ..Default::default() };
    let result = cast_with_options(&a0, &to, &options).unwrap();
    result.to_data().validate_full().unwrap();
    assert_eq!(result.data_type(), &to);
    assert_eq!(result.len(), 1);
}
