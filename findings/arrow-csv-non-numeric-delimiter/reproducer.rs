use arrow::array::*;
use arrow::csv::{self, writer::Terminator};
use arrow::datatypes::*;
use std::sync::Arc;

#[test]
fn csv_round_trip() {
    let a0: ArrayRef = Arc::new(Float64Array::from_iter_values([1.0, 2.0]));
    let schema = Arc::new(Schema::new(vec![Field::new("c0", a0.data_type().clone(), false)]));
    let batches = [RecordBatch::try_new(schema.clone(), vec![a0.clone()]).unwrap()];

    let read: Vec<RecordBatch> = {
        let mut writing =
            csv::WriterBuilder::new().with_header(false).with_delimiter(b'.').with_quote(b'"');
        let mut reading = csv::ReaderBuilder::new(
            Schema::new(vec![Field::new("c0", DataType::Float64, true)]).into(),
        )
        .with_header(false)
        .with_delimiter(b'.')
        .with_quote(b'"');
        if false {
            (writing, reading) = (writing.with_double_quote(false), reading.with_escape(92));
        }
        if false {
            (writing, reading) = (
                writing.with_null("NULL".into()),
                reading.with_null_regex("^NULL$".parse().unwrap()),
            );
        }
        let mut writer = writing
            .with_quote_style(csv::QuoteStyle::NonNumeric)
            .with_line_terminator(Terminator::Any(b'\n'))
            .build(Vec::new());
        batches.iter().try_for_each(|batch| writer.write(batch)).unwrap();
        let text = writer.into_inner();
        reading
            .with_batch_size(1)
            .with_projection(vec![0])
            .build(text.as_slice())
            .unwrap()
            .collect::<Result<_, _>>()
            .unwrap()
    };
    assert_eq!(read.iter().map(RecordBatch::num_rows).sum::<usize>(), 2);
}
