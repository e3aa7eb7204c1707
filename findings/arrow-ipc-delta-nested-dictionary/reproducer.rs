use arrow::array::*;
use arrow::buffer::*;
use arrow::datatypes::*;
use arrow::ipc::{MetadataVersion, reader::*, writer::*};
use std::sync::Arc;

#[test]
fn ipc_stream_round_trip() {
    let a0: ArrayRef = Arc::new(BooleanArray::new(BooleanBuffer::new_set(0), None));
    let a1: ArrayRef = Arc::new(Int64Array::new(
        vec![
            77, 78, 79, 80, 81, 82, 83, 84, 85, 86, 87, 88, 89, 90, 91, 92, 93, 94, 95, 96, 97, 98,
            99, 100, 101, 102, 103, 104, 105, 106, 107, 108, 109, 110, 111, 112, 113, 114, 115,
            116, 117, 118, 119, 120, 121, 122, 123, 124, 125, 126, 127, 128, 129, 130, 131, 132,
            133, 134, 135, 136, 137, 138, 139, 140, 141, 142, 143, 144, 145, 146, 147, 148, 149,
            150, 151, 152, 153, 154, 155, 156, 157, 158, 159, 160, 161, 162, 163, 164, 165, 166,
            167, 168, 169, 170, 171, 172, 173, 174, 175, 176, 177, 178, 179, 180, 181, 182, 183,
            184, 185, 186, 187, 188, 189, 190, 191, 192, 193, 194, 195, 196, 197, 198, 199, 200,
            201, 202, 203, 204,
        ]
        .into(),
        Some(NullBuffer::new(BooleanBuffer::from(vec![
            false, true, false, true, false, true, false, true, false, true, false, true, false,
            true, false, true, false, true, false, true, false, true, false, true, false, true,
            false, true, false, true, false, true, false, true, false, true, false, true, false,
            true, false, true, false, true, false, true, false, true, false, true, false, true,
            false, true, false, true, false, true, false, true, false, true, false, true, false,
            true, false, true, false, true, false, true, false, true, false, true, false, true,
            false, true, false, true, false, true, false, true, false, true, false, true, false,
            true, false, true, false, true, false, true, false, true, false, true, false, true,
            false, true, false, true, false, true, false, true, false, true, false, true, false,
            true, false, true, false, true, false, true, false, true, false, true,
        ]))),
    ));
    let a2: ArrayRef =
        Arc::new(DictionaryArray::new(Int8Array::new(vec![].into(), None), a1.clone()));
    let a3: ArrayRef = Arc::new(
        UnionArray::try_new(
            UnionFields::try_new(
                [0, 1],
                [
                    Field::new("0", a0.data_type().clone(), true),
                    Field::new("1", a2.data_type().clone(), true),
                ],
            )
            .unwrap(),
            vec![].into(),
            None,
            vec![a0.clone(), a2.clone()],
        )
        .unwrap(),
    );
    let a4: ArrayRef =
        Arc::new(DictionaryArray::new(Int8Array::new(vec![].into(), None), a3.clone()));
    let a5: ArrayRef = Arc::new(BooleanArray::new(
        BooleanBuffer::from(vec![true]),
        Some(NullBuffer::new(BooleanBuffer::from(vec![false]))),
    ));
    let a6: ArrayRef = Arc::new(Int64Array::new(
        vec![
            77, 78, 79, 80, 81, 82, 83, 84, 85, 86, 87, 88, 89, 90, 91, 92, 93, 94, 95, 96, 97, 98,
            99, 100, 101, 102, 103, 104, 105, 106, 107, 108, 109, 110, 111, 112, 113, 114, 115,
            116, 117, 118, 119, 120, 121, 122, 123, 124, 125, 126, 127, 128, 129, 130, 131, 132,
            133, 134, 135, 136, 137, 138, 139, 140, 141, 142, 143, 144, 145, 146, 147, 148, 149,
            150, 151, 152, 153, 154, 155, 156, 157, 158, 159, 160, 161, 162, 163, 164, 165, 166,
            167, 168, 169, 170, 171, 172, 173, 174, 175, 176, 177, 178, 179, 180, 181, 182, 183,
            184, 185, 186, 187, 188, 189, 190, 191, 192, 193, 194, 195, 196, 197, 198, 199, 200,
            201, 202, 203, 0,
        ]
        .into(),
        Some(NullBuffer::new(BooleanBuffer::from(vec![
            false, true, false, true, false, true, false, true, false, true, false, true, false,
            true, false, true, false, true, false, true, false, true, false, true, false, true,
            false, true, false, true, false, true, false, true, false, true, false, true, false,
            true, false, true, false, true, false, true, false, true, false, true, false, true,
            false, true, false, true, false, true, false, true, false, true, false, true, false,
            true, false, true, false, true, false, true, false, true, false, true, false, true,
            false, true, false, true, false, true, false, true, false, true, false, true, false,
            true, false, true, false, true, false, true, false, true, false, true, false, true,
            false, true, false, true, false, true, false, true, false, true, false, true, false,
            true, false, true, false, true, false, true, false, true, false, false,
        ]))),
    ));
    let a7: ArrayRef =
        Arc::new(DictionaryArray::new(Int8Array::new(vec![127].into(), None), a6.clone()));
    let a8: ArrayRef = Arc::new(
        UnionArray::try_new(
            UnionFields::try_new(
                [0, 1],
                [
                    Field::new("0", a5.data_type().clone(), true),
                    Field::new("1", a7.data_type().clone(), true),
                ],
            )
            .unwrap(),
            vec![1].into(),
            None,
            vec![a5.clone(), a7.clone()],
        )
        .unwrap(),
    );
    let a9: ArrayRef =
        Arc::new(DictionaryArray::new(Int8Array::new(vec![0].into(), None), a8.clone()));
    let schema = Arc::new(Schema::new(vec![Field::new("c0", a4.data_type().clone(), true)]));
    let batches = [
        RecordBatch::try_new(schema.clone(), vec![a4.clone()]).unwrap(),
        RecordBatch::try_new(schema.clone(), vec![a9.clone()]).unwrap(),
    ];

    let options = IpcWriteOptions::try_new(64, false, MetadataVersion::V5)
        .unwrap()
        .with_dictionary_handling(DictionaryHandling::Delta);
    let mut writer = StreamWriter::try_new_with_options(Vec::new(), &schema, options).unwrap();
    batches.iter().for_each(|batch| writer.write(batch).unwrap());
    let bytes = writer.into_inner().unwrap();

    let reader = StreamReader::try_new(bytes.as_slice(), None).unwrap();
    let read: Vec<_> = reader.map(Result::unwrap).collect();
    assert_eq!(read.iter().map(RecordBatch::num_rows).sum::<usize>(), 1);
}
