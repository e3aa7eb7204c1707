use arrow::array::*;
use arrow::buffer::*;
use std::sync::Arc;

#[test]
fn mutablearraydata_follows_the_values() {
    let a0: ArrayRef = Arc::new(Int64Array::new(
        vec![77, 1, 2].into(),
        Some(NullBuffer::from(vec![false, true, true])),
    ));

    let result: ArrayRef = {
        let data = Vec::from_iter(
            vec![a0.clone()].iter().map(|array| array.to_data().slice(1, array.len() - 1)),
        );
        let mut mutable = MutableArrayData::try_new(data.iter().collect(), false, 0).unwrap();
        for (source, start, end, nulls) in vec![(0, 0, 2, 0)] {
            mutable.try_extend(source, start, end).unwrap();
            if nulls > 0 {
                mutable.try_extend_nulls(nulls).unwrap();
            }
        }
        make_array(mutable.freeze())
    };
    result.to_data().validate_full().unwrap();
    assert_eq!(result.len(), 2);
}
