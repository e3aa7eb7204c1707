use arrow::array::*;
use arrow::compute::kernels::*;
use std::sync::Arc;

#[test]
fn rem_follows_the_values() {
    let a0: ArrayRef =
        Arc::new(Decimal32Array::from_iter_values([-2148]).with_precision_and_scale(8, 3).unwrap());
    let a1: ArrayRef =
        Arc::new(Decimal32Array::from_iter_values([10]).with_precision_and_scale(9, 9).unwrap());

    let result: ArrayRef = numeric::rem(&a0, &a1).unwrap();
    result.to_data().validate_full().unwrap();
    assert_eq!(result.len(), 1);
}
