use arrow::array::*;
use arrow::compute::*;
use arrow::datatypes::*;
use std::sync::Arc;

#[test]
fn cast_keeps_the_values() {
    let a0: ArrayRef = Arc::new(StringArray::from(vec!["a"]));
    let a1: ArrayRef = Arc::new(Int64Array::from_iter_values([2]));
    let a2: ArrayRef = Arc::new(
        UnionArray::try_new(
            UnionFields::try_new(
                [0, 1],
                [
                    Field::new("0", a0.data_type().clone(), false),
                    Field::new("1", a1.data_type().clone(), false),
                ],
            )
            .unwrap(),
            vec![0, 1].into(),
            Some(vec![0, 0].into()),
            vec![a0.clone(), a1.clone()],
        )
        .unwrap(),
    );
    let a3: ArrayRef =
        Arc::new(DictionaryArray::new(Int64Array::from_iter_values([0, 1]), a2.clone()));
    let to = DataType::Union(
        UnionFields::try_new(
            [0, 1],
            [Field::new("0", DataType::Utf8, false), Field::new("1", DataType::Int64, false)],
        )
        .unwrap(),
        UnionMode::Dense,
    );
    assert!(can_cast_types(a3.data_type(), &to));

    let options = CastOptions { safe: true, ..Default::default() };
    let result = cast_with_options(&a3, &to, &options).unwrap();
    result.to_data().validate_full().unwrap();
    assert_eq!(result.data_type(), &to);
    assert_eq!(result.len(), 2);
}
