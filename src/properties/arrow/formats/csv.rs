//! CSV, read back with a known schema.

use std::rc::Rc;

use arrow::{
    array::RecordBatch,
    csv::{self, writer::Terminator},
    datatypes::{DataType, Field, FieldRef, Schema},
};
use serde::{Deserialize, Serialize};

use super::{Expected, Format};
use crate::{
    arrow_types::{DTYPES, unwrapped},
    findings::Verdict,
    generate::Choices,
    layout::{Dtype, Layout, Value},
    model::arrow::calendar,
    properties::arrow::{
        input::not_applicable,
        invocation::{Invocation, invoke},
        settings::{choice, maybe, several},
        table::Table,
    },
    subjects::arrow::draw::{Palette, Reach},
};

choice!(Delimiter for u8 {
    4 Comma = b',',
    1 Tab = b'\t',
    1 Colon = b':',
    1 Space = b' ',
    1 Dot = b'.',
});

choice!(Quote for u8 {
    3 Double = b'"',
    1 Single = b'\'',
});

choice!(Quoting for csv::QuoteStyle {
    3 Necessary = csv::QuoteStyle::Necessary,
    1 Always = csv::QuoteStyle::Always,
    1 NonNumeric = csv::QuoteStyle::NonNumeric,
});

choice!(LineEnd for Terminator {
    3 Lf = Terminator::Any(b'\n'),
    1 Crlf = Terminator::CRLF,
});

#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Csv {
    header: bool,
    delimiter: Delimiter,
    quote: Quote,
    quoting: Quoting,
    line_end: LineEnd,
    /// A quote in a string gets a backslash, and is not doubled.
    escapes: bool,
    /// A null is `NULL`, and not the empty string.
    names_nulls: bool,
    batch_size: Option<usize>,
    projection: Option<Vec<usize>>,
}

/// The reader makes one kind of string with offsets, and dictionaries of that only. Any string may
/// come back as a null.
fn readable(field: &Field) -> Field {
    let data_type = match (field.data_type(), unwrapped(field.data_type())) {
        (whole @ DataType::Dictionary(_, values), _) if **values == DataType::Utf8 => whole,
        (_, DataType::LargeUtf8) => &DataType::Utf8,
        (_, plain) => plain,
    };
    Field::new(field.name(), data_type.clone(), true)
}

impl Format for Csv {
    const TARGET: &'static str = "roundtrip_csv";
    const SUMMARY: &'static str =
        "CSV gives back the values of flat columns, apart from strings that spell a null";
    const OPERATION: &'static str = "csv";
    const PALETTE: Palette = Palette {
        layouts: |options| {
            let is_read = |dtype: &Dtype| !matches!(dtype, Dtype::Timedelta64(_));
            options
                .max_depth(0)
                .allow_bytestring(false)
                .dtypes(DTYPES.iter().map(|(dtype, _)| *dtype).filter(is_read))
        },
        allows: |name| !name.starts_with("Interval"),
        dictionaries: Reach::Leaves,
        runs: Reach::Leaves,
    };

    fn draw(choices: &mut Choices<'_>) -> Self {
        Self {
            header: choices.chance(50),
            delimiter: Delimiter::draw(choices),
            quote: Quote::draw(choices),
            quoting: Quoting::draw(choices),
            line_end: LineEnd::draw(choices),
            escapes: choices.chance(15),
            names_nulls: choices.chance(30),
            batch_size: maybe(40, choices, |choices| choices.pick(&[1, 2, 3, 8])),
            projection: maybe(15, choices, |choices| {
                several(3, choices, |choices| choices.up_to(5))
            }),
        }
    }

    fn lacks(column: &Layout) -> bool {
        column.element_type().depth() > 0
    }

    fn trip(&self, batches: &Rc<Table>) -> Invocation<Vec<RecordBatch>> {
        let Self { header, delimiter, quote, quoting, line_end, escapes, names_nulls, .. } = self;
        let read_as = Schema::new(Vec::from_iter(
            batches.schema.fields().iter().map(|field| readable(field)),
        ));
        let (size, columns) = (
            self.batch_size.unwrap_or(1024).clamp(1, 65_536),
            batches.projected(self.projection.as_deref()),
        );
        invoke!(-> Vec<RecordBatch>; [batches, header, delimiter, quote, quoting, line_end, escapes, names_nulls, read_as, size, columns] {
            let mut writing = csv::WriterBuilder::new().with_header(header).with_delimiter(delimiter).with_quote(quote);
            let mut reading = csv::ReaderBuilder::new(read_as.into()).with_header(header).with_delimiter(delimiter).with_quote(quote);
            if escapes {
                (writing, reading) = (writing.with_double_quote(false), reading.with_escape(92));
            }
            if names_nulls {
                (writing, reading) = (writing.with_null("NULL".into()), reading.with_null_regex("^NULL$".parse().unwrap()));
            }
            let mut writer = writing.with_quote_style(quoting).with_line_terminator(line_end).build(Vec::new());
            batches.iter().try_for_each(|batch| writer.write(batch))?;
            let text = writer.into_inner();
            reading.with_batch_size(size).with_projection(columns).build(text.as_slice())?.collect::<Result<_, _>>()?
        })
    }

    fn is_refusal(&self, message: &str, table: &Table) -> bool {
        let is_lacking = |field: &FieldRef| {
            let plain = unwrapped(field.data_type());
            plain.is_nested()
                || plain.is_binary()
                || matches!(plain, DataType::Duration(_) | DataType::Interval(_))
        };
        let says_so = ["is not supported in CSV", "Unsupported data type"]
            .iter()
            .any(|phrase| message.contains(phrase));
        says_so && table.schema.fields().iter().any(is_lacking)
    }

    fn expected(&self, table: &Table) -> Verdict<Expected> {
        if table.elements.is_empty() {
            return Err(not_applicable("a line of CSV has at least one field"));
        }
        let mut expected = Expected { keeps_metadata: false, ..Expected::whole(table)? };
        let null = Value::String(if self.names_nulls { "NULL" } else { "" }.into());
        for (field, values) in &mut expected.columns {
            values
                .iter_mut()
                .filter(|value| **value == null)
                .for_each(|value| *value = Value::None);
            *field = readable(field);
            if values.iter().any(calendar::is_beyond_the_calendar) {
                expected.due_error = Some("Failed to convert");
            }
            expected.notes.extend(calendar::oddities(values, field.data_type()));
            let has_backslash =
                |value: &Value| matches!(value, Value::String(text) if text.contains(&b'\\'));
            expected
                .notes
                .extend(values.iter().any(has_backslash).then_some("a string has a backslash"));
        }
        let has_mark = matches!(expected.columns[0].1.first(), Some(Value::String(text)) if text.starts_with("\u{feff}".as_bytes()));
        expected
            .notes
            .extend((has_mark && !self.header).then_some("the file starts with a byte order mark"));
        let projected = table.projected(self.projection.as_deref()).into_iter();
        expected.columns = projected.map(|at| expected.columns[at].clone()).collect();
        Ok(expected)
    }
}
