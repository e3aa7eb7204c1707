use arrow::array::*;
use arrow::csv::{self, writer::Terminator};
use arrow::datatypes::*;
use arrow::util::display::*;
use std::sync::Arc;

#[test]
fn csv_round_trip() {
    let a0: ArrayRef = Arc::new(StringArray::from(vec!["\u{feff}a"]));
    let schema = Arc::new(Schema::new(vec![Field::new("c0", a0.data_type().clone(), false)]));
    let batches = [RecordBatch::try_new(schema.clone(), vec![a0.clone()]).unwrap()];

    let read: Vec<RecordBatch> = {
        let mut writing =
            csv::WriterBuilder::new().with_header(false).with_delimiter(b',').with_quote(b'"');
        let mut reading = csv::ReaderBuilder::new(
            Schema::new(vec![Field::new("c0", DataType::Utf8, true)]).into(),
        )
        .with_header(false)
        .with_delimiter(b',')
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
            .with_quote_style(csv::QuoteStyle::Necessary)
            .with_line_terminator(Terminator::Any(b'\n'))
            .build(Vec::new());
        batches.iter().try_for_each(|batch| writer.write(batch)).unwrap();
        let text = writer.into_inner();
        reading
            .with_batch_size(1024)
            .with_projection(vec![0])
            .build(text.as_slice())
            .unwrap()
            .collect::<Result<_, _>>()
            .unwrap()
    };
    assert_eq!(read.iter().map(RecordBatch::num_rows).sum::<usize>(), 1);
    let got: Vec<_> = read.iter().flat_map(|batch| rows(batch.column(0))).collect();
    assert_eq!(got, ["\u{feff}a"]);
}

fn rows(array: &dyn Array) -> Vec<String> {
    let formatter =
        ArrayFormatter::try_new(array, &FormatOptions::new().with_null("null")).unwrap();
    let nulls = array.logical_nulls();
    let is_null = |row| nulls.as_ref().is_some_and(|nulls| nulls.is_null(row));
    (0..array.len())
        .map(|row| if is_null(row) { "null".into() } else { formatter.value(row).to_string() })
        .collect()
}
