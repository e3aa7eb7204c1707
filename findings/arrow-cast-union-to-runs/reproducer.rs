use arrow::array::*;
use arrow::compute::*;
use arrow::datatypes::*;
use std::sync::Arc;

#[test]
fn cast_keeps_the_values() {
    let a0: ArrayRef =
        Arc::new(StructArray::try_new_with_length(Fields::empty(), vec![], None, 1).unwrap());
    let a1: ArrayRef =
        Arc::new(RunArray::try_new(&Int32Array::from_iter_values([2]), &a0).unwrap());
    let a2: ArrayRef = Arc::new(
        UnionArray::try_new(
            UnionFields::try_new([0], [Field::new("x", a1.data_type().clone(), false)]).unwrap(),
            vec![0, 0].into(),
            None,
            vec![a1.clone()],
        )
        .unwrap(),
    );
    let to = DataType::RunEndEncoded(
        Field::new("run_ends", DataType::Int32, false).into(),
        Field::new("values", DataType::Struct(Fields::empty()), true).into(),
    );
    assert!(can_cast_types(a2.data_type(), &to));

    let options = CastOptions { safe: true, ..Default::default() };
    let result = cast_with_options(&a2, &to, &options).unwrap();
    result.to_data().validate_full().unwrap();
    assert_eq!(result.data_type(), &to);
    assert_eq!(result.len(), 2);
}
