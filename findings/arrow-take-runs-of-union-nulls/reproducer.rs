use arrow::array::*;
use arrow::compute::take;
use arrow::datatypes::*;
use std::sync::Arc;

#[test]
fn take_gives_the_rows_asked_for() {
    let fields = [Field::new("0", DataType::Int64, true), Field::new("1", DataType::Boolean, true)];
    let nulls = UnionArray::try_new(
        UnionFields::try_new([0, 1], fields).unwrap(),
        vec![0, 1].into(),
        Some(vec![0, 0].into()),
        vec![Arc::new(Int64Array::new_null(1)), Arc::new(BooleanArray::new_null(1))],
    );
    let runs = RunArray::try_new(&Int32Array::from(vec![1, 2]), &nulls.unwrap()).unwrap();

    let result = take(&runs, &UInt32Array::from(vec![0, 1]), None).unwrap();
    let result = result.as_run::<Int32Type>();
    let type_id = |row| result.values().as_union().type_id(result.get_physical_index(row));
    assert_eq!([type_id(0), type_id(1)], [0, 1]);
}
