use arrow::array::*;
use arrow::buffer::*;
use arrow::compute::*;
use arrow::datatypes::*;
use arrow::util::display::{ArrayFormatter, FormatOptions};
use std::sync::Arc;

#[test]
fn cast_keeps_the_values() {
    let a0: ArrayRef = Arc::new(StringArray::new(
        OffsetBuffer::new(vec![0, 2].into()),
        Buffer::from(b"00"),
        Some(NullBuffer::from(vec![false])),
    ));
    let a1: ArrayRef =
        Arc::new(Int64Array::new(vec![77].into(), Some(NullBuffer::from(vec![false]))));
    let a2: ArrayRef = Arc::new(
        UnionArray::try_new(
            UnionFields::try_new(
                [0, 1],
                [
                    Field::new("0", a0.data_type().clone(), true),
                    Field::new("1", a1.data_type().clone(), true),
                ],
            )
            .unwrap(),
            vec![0, 1].into(),
            Some(vec![0, 0].into()),
            vec![a0.clone(), a1.clone()],
        )
        .unwrap(),
    );
    let a3: ArrayRef = Arc::new(ListArray::new(
        Field::new("item", a2.data_type().clone(), true).into(),
        OffsetBuffer::new(vec![0, 1, 2].into()),
        a2.clone(),
        None,
    ));
    let to = DataType::RunEndEncoded(
        Field::new("run_ends", DataType::Int64, false).into(),
        Field::new(
            "values",
            DataType::List(
                Field::new(
                    "item",
                    DataType::Union(
                        UnionFields::try_new(
                            [0, 1],
                            [
                                Field::new("0", DataType::Utf8, true),
                                Field::new("1", DataType::Int64, true),
                            ],
                        )
                        .unwrap(),
                        UnionMode::Dense,
                    ),
                    true,
                )
                .into(),
            ),
            true,
        )
        .into(),
    );
    assert!(can_cast_types(a3.data_type(), &to));

    let options = CastOptions { safe: true, ..Default::default() };
    let result = cast_with_options(&a3, &to, &options).unwrap();
    assert_eq!(rows(&result)[0], "[null]");
    assert_eq!(rows(&result)[1], "[null]");
    assert_eq!(result.len(), 2);
}

fn rows(array: &dyn Array) -> Vec<String> {
    let formatter =
        ArrayFormatter::try_new(array, &FormatOptions::new().with_null("null")).unwrap();
    let nulls = array.logical_nulls();
    let is_null = |row| nulls.as_ref().is_some_and(|nulls| nulls.is_null(row));
    (0..array.len())
        .map(|row| if is_null(row) { "null".into() } else { formatter.value(row).to_string() })
        .collect()
}
