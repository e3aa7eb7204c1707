use arrow::array::*;
use arrow::buffer::*;
use arrow::datatypes::*;
use arrow_flight::{
    decode::*,
    encode::{self, FlightDataEncoderBuilder},
};
use futures::{TryStreamExt, executor::block_on};
use std::sync::Arc;

#[test]
fn flight_round_trip() {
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
    let schema = Arc::new(Schema::new(vec![Field::new("c0", a2.data_type().clone(), true)]));
    let batches = [RecordBatch::try_new(schema.clone(), vec![a2.clone()]).unwrap()];

    let read: Vec<RecordBatch> = {
        let builder = FlightDataEncoderBuilder::new()
            .with_dictionary_handling(encode::DictionaryHandling::Hydrate)
            .with_max_flight_data_size(2097152);
        let messages = builder.build(futures::stream::iter(batches.clone().into_iter().map(Ok)));
        block_on(FlightRecordBatchStream::new_from_flight_data(messages).try_collect()).unwrap()
    };
    assert_eq!(read.iter().map(RecordBatch::num_rows).sum::<usize>(), 2);
    assert_eq!(
        read[0].schema().field(0),
        &Field::new(
            "c0",
            DataType::Union(
                UnionFields::try_new(
                    [0, 1],
                    [Field::new("0", DataType::Utf8, true), Field::new("1", DataType::Int64, true)]
                )
                .unwrap(),
                UnionMode::Dense
            ),
            true
        )
    );
}
