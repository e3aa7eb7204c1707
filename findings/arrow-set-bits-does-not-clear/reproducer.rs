use arrow::array::*;
use arrow::buffer::*;
use arrow::util::bit_mask;
use arrow::util::display::*;
use std::sync::Arc;

#[test]
fn set_bits_follows_the_values() {
    let bits0 = BooleanBuffer::new(Buffer::from_slice_ref::<u8, _>(vec![0b00000001]), 0, 2);
    let bits1 = BooleanBuffer::new(Buffer::from_slice_ref::<u8, _>(vec![0b00000000]), 0, 2);

    let result: ArrayRef = {
        let mut bytes = bits0.values().to_vec();
        bit_mask::set_bits(&mut bytes, bits1.values(), bits0.offset(), bits1.offset(), bits0.len());
        Arc::new(BooleanArray::new(
            BooleanBuffer::new(bytes.into(), 0, 8 * bits0.values().len()),
            None,
        ))
    };
    assert_eq!(
        rows(&result),
        ["false", "false", "false", "false", "false", "false", "false", "false"]
    );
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
