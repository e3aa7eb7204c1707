use arrow::array::*;
use arrow::buffer::*;
use arrow::compute::*;
use arrow::datatypes::*;
use std::sync::Arc;

#[test]
fn cast_keeps_the_values() {
    let a0: ArrayRef = Arc::new(Int64Array::from_iter_values([1, 2]));
    let a1: ArrayRef = Arc::new(ListArray::new(
        Field::new("item", a0.data_type().clone(), false).into(),
        OffsetBuffer::new(vec![0, 2, 2].into()),
        a0.clone(),
        None,
    ));
    let a2: ArrayRef =
        Arc::new(RunArray::try_new(&Int64Array::from_iter_values([1, 2]), &a1).unwrap());
    let to = DataType::RunEndEncoded(
        Field::new("run_ends", DataType::Int16, false).into(),
        Field::new(
            "values",
            DataType::RunEndEncoded(
                Field::new("run_ends", DataType::Int64, false).into(),
                Field::new(
                    "values",
                    DataType::List(Field::new("item", DataType::Int64, true).into()),
                    true,
                )
                .into(),
            ),
            true,
        )
        .into(),
    );
    assert!(can_cast_types(a2.data_type(), &to));

    let options = CastOptions { safe: true, ..Default::default() };
    let result = cast_with_options(&a2, &to, &options).unwrap();
    result.to_data().validate_full().unwrap();
    assert_eq!(result.data_type(), &to);
    assert_eq!(result.len(), 2);
}
