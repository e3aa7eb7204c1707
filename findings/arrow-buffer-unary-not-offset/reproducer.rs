use arrow::array::*;
use arrow::buffer::*;
use arrow::util::display::*;
use std::sync::Arc;

#[test]
fn buffer_unary_not_follows_the_values() {
    let bits0 = BooleanBuffer::new(Buffer::from_slice_ref::<u8, _>(vec![0b00000001]), 1, 2);

    let result: ArrayRef = Arc::new(BooleanArray::new(
        BooleanBuffer::new(
            buffer_unary_not(bits0.inner(), bits0.offset(), bits0.len()),
            0,
            bits0.len(),
        ),
        None,
    ));
    assert_eq!(rows(&result), ["true", "true"]);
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
