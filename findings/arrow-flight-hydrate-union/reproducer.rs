use arrow::array::*;
use arrow::datatypes::*;
use arrow_flight::{
    decode::*,
    encode::{self, FlightDataEncoderBuilder},
};
use futures::{TryStreamExt, executor::block_on};
use std::sync::Arc;

#[test]
fn flight_round_trip() {
    let a0: ArrayRef = Arc::new(Int64Array::from_iter_values([1]));
    let a1: ArrayRef = Arc::new(StringArray::from(vec!["b"]));
    let a2: ArrayRef =
        Arc::new(DictionaryArray::new(Int16Array::from_iter_values([0]), a1.clone()));
    let a3: ArrayRef = Arc::new(
        UnionArray::try_new(
            UnionFields::try_new(
                [0, 1],
                [
                    Field::new("0", a0.data_type().clone(), false),
                    Field::new("1", a2.data_type().clone(), false)
                        .with_metadata([("awkward:parameters", "{\"__categorical__\":true}")]),
                ],
            )
            .unwrap(),
            vec![0, 1].into(),
            Some(vec![0, 0].into()),
            vec![a0.clone(), a2.clone()],
        )
        .unwrap(),
    );
    let schema = Arc::new(Schema::new(vec![Field::new("c0", a3.data_type().clone(), false)]));
    let batches = [RecordBatch::try_new(schema.clone(), vec![a3.clone()]).unwrap()];

    let read: Vec<RecordBatch> = {
        let builder = FlightDataEncoderBuilder::new()
            .with_dictionary_handling(encode::DictionaryHandling::Hydrate)
            .with_max_flight_data_size(2097152);
        let messages = builder.build(futures::stream::iter(batches.clone().into_iter().map(Ok)));
        block_on(FlightRecordBatchStream::new_from_flight_data(messages).try_collect()).unwrap()
    };
    assert_eq!(read.iter().map(RecordBatch::num_rows).sum::<usize>(), 2);
}
