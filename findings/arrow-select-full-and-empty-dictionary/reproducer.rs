use arrow::array::*;
use arrow::compute::concat;
use std::sync::Arc;

#[test]
fn concat_gives_the_rows_asked_for() {
    let values = Arc::new(BooleanArray::from(vec![true; 256]));
    let full = DictionaryArray::new(UInt8Array::from(vec![255]), values);
    let null = new_null_array(full.data_type(), 1);

    assert_eq!(concat(&[&null, &full]).unwrap().len(), 2);
    assert_eq!(concat(&[&full, &null]).unwrap().len(), 2);
}
