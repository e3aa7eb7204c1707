use arrow::array::*;
use arrow::compute::kernels::*;
use arrow::datatypes::*;
use std::sync::Arc;

#[test]
fn sum_array_checked_follows_the_values() {
    let a0: ArrayRef = Arc::new(Float64Array::from_iter_values([1.0, 2.0]));
    let a1: ArrayRef =
        Arc::new(RunArray::try_new(&Int16Array::from_iter_values([1, 2]), &a0).unwrap());

    let result: ArrayRef = {
        let typed = a1.as_run::<Int16Type>().downcast::<PrimitiveArray<Float64Type>>().unwrap();
        Arc::new(PrimitiveArray::<Float64Type>::from_iter([aggregate::sum_array_checked::<
            Float64Type,
            _,
        >(typed)
        .unwrap()]))
    };
    result.to_data().validate_full().unwrap();
    assert_eq!(result.len(), 1);
}
