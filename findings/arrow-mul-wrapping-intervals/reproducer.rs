use arrow::array::*;
use arrow::compute::kernels::*;
use std::sync::Arc;

#[test]
fn mul_wrapping_follows_the_values() {
    let a0: ArrayRef = Arc::new(IntervalYearMonthArray::from_iter_values([1, 2]));
    let a1: ArrayRef = Arc::new(Int64Array::from_iter_values([10, 20]));

    let result: ArrayRef = numeric::mul_wrapping(&a0, &a1).unwrap();
    result.to_data().validate_full().unwrap();
    assert_eq!(result.len(), 2);
}
