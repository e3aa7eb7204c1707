//! Writes a reproducer: one `#[test]` that needs only the subject.

use std::fmt::Display;

use arrow::{
    array::{Array, ArrayRef},
    datatypes::DataType,
    util::display::{ArrayFormatter, FormatOptions},
};

use super::table::Table;
use crate::{
    Error, Result, arrow_types,
    findings::{Failure, FailureKind, Reproducer, Stop, Verdict},
    layout::Value,
    subjects::arrow::{
        leaves, read,
        source::{Source, joined},
    },
};

/// Each import, and the words that call for it.
const IMPORTS: &[(&str, &[&str])] = &[
    ("std::io::Cursor", &["Cursor::"]),
    ("std::io::Write", &[".write_all("]),
    ("std::process::{Command, Stdio}", &["Command::new("]),
    ("std::sync::Arc", &["Arc::"]),
    ("arrow::array::*", &["Array"]),
    ("arrow::buffer::*", &["Buffer::", "<Buffer>"]),
    ("arrow::compute::kernels::zip::zip", &["= zip("]),
    (
        "arrow::compute::*",
        &[
            "SortOptions",
            "CastOptions",
            "= take(",
            "= filter(",
            "FilterBuilder",
            "= concat",
            "= interleave(",
            "= nullif(",
            "= shift(",
        ],
    ),
    (
        "arrow::datatypes::*",
        &[
            "Field::",
            "Fields::",
            "DataType::",
            "i256::",
            "IntervalDayTime::",
            "IntervalMonthDayNano::",
        ],
    ),
    ("arrow::ffi::*", &["from_ffi("]),
    (
        "arrow::ipc::{reader::*, writer::*, CompressionType, MetadataVersion}",
        &["CompressionType::"],
    ),
    ("arrow::ipc::{reader::*, writer::*, MetadataVersion}", &["IpcWriteOptions::"]),
    ("arrow::ipc::reader::*", &["StreamReader::"]),
    ("arrow::json::{writer::*, ReaderBuilder, StructMode}", &["StructMode::"]),
    ("arrow::row::*", &["RowConverter::"]),
    ("arrow::util::display::{ArrayFormatter, FormatOptions}", &["ArrayFormatter::"]),
    ("parquet::DecodeResult", &["DecodeResult::"]),
    ("parquet::arrow::ArrowWriter", &["ArrowWriter::"]),
    ("parquet::arrow::ProjectionMask", &["ProjectionMask::"]),
    ("parquet::arrow::arrow_reader::*", &["ArrowReaderMetadata::", "ParquetRecordBatchReader"]),
    ("parquet::arrow::push_decoder::ParquetPushDecoderBuilder", &["PushDecoder"]),
    ("parquet::basic::*", &["Compression::", "Encoding::"]),
    ("parquet::file::metadata::PageIndexPolicy", &["PageIndexPolicy::"]),
    ("parquet::file::properties::*", &["WriterProperties::"]),
];

/// Compares rows as text, because arrow's `==` is a subject too.
const ROWS: &str = r#"
fn rows(array: &dyn Array) -> Vec<String> {
    let formatter = ArrayFormatter::try_new(array, &FormatOptions::new().with_null("null")).unwrap();
    let nulls = array.logical_nulls();
    let is_null = |row| nulls.as_ref().is_some_and(|nulls| nulls.is_null(row));
    (0..array.len()).map(|row| if is_null(row) { "null".into() } else { formatter.value(row).to_string() }).collect()
}
"#;

/// What the `rows` of a reproducer gives for an array.
pub(super) fn rows(array: &dyn Array) -> Vec<String> {
    let options = FormatOptions::new().with_null("null");
    let Ok(formatter) = ArrayFormatter::try_new(array, &options) else { return Vec::new() };
    let nulls = array.logical_nulls();
    let text = |row| {
        if nulls.as_ref().is_some_and(|nulls| nulls.is_null(row)) {
            "null".to_owned()
        } else {
            formatter.value(row).to_string()
        }
    };
    (0..array.len()).map(text).collect()
}

/// What the `rows` of a reproducer gives for a value that the model made.
pub(super) fn row_text(value: &Value, data_type: &DataType) -> String {
    let data_type = arrow_types::unwrapped(data_type);
    let inner = arrow_types::children(data_type);
    match (value, data_type) {
        (Value::List(entries), DataType::Map(..)) => {
            let pair = arrow_types::children(inner[0]);
            let half = |entry: &Value, at: usize| row_text(&entry.items()[at], pair[at]);
            format!(
                "{{{}}}",
                joined(entries.iter().map(|entry| format!(
                    "{}: {}",
                    half(entry, 0),
                    half(entry, 1)
                )))
            )
        }
        (Value::List(items), _) => {
            format!("[{}]", joined(items.iter().map(|item| row_text(item, inner[0]))))
        }
        (Value::Record(names, values), _) => {
            let fields = names.iter().zip(values).zip(inner);
            format!(
                "{{{}}}",
                joined(
                    fields.map(|((name, field), inner)| format!(
                        "{name}: {}",
                        row_text(field, inner)
                    ))
                )
            )
        }
        _ if read::is_null(value) => "null".to_owned(),
        (Value::Tuple(pair), DataType::Union(branches, _)) => {
            let mut chosen = branches.iter().filter(|(id, _)| pair[0] == Value::Int((*id).into()));
            chosen.next().map_or_else(String::new, |(_, branch)| {
                format!("{{{}={}}}", branch.name(), row_text(&pair[1], branch.data_type()))
            })
        }
        (Value::Bool(truth), _) => truth.to_string(),
        (Value::String(bytes), _) => String::from_utf8_lossy(bytes).into_owned(),
        (Value::Bytes(bytes), _) => bytes.iter().map(|byte| format!("{byte:02x}")).collect(),
        _ => leaves::one_primitive(value, data_type)
            .map_or_else(|| value.to_string(), |array| rows(&array).concat()),
    }
}

/// The inputs of a case that has failed, and so can be built.
pub(super) fn built<T>(inputs: Verdict<T>) -> Result<T> {
    inputs.map_err(|stop| match stop {
        Stop::NotApplicable(reason) | Stop::Refused(reason) | Stop::Broken(reason) => {
            Error::new("reproducer", reason)
        }
        Stop::Failed(failure) => Error::new("reproducer", failure.detail),
    })
}

pub(crate) struct Program {
    source: Source,
    kind: FailureKind,
}

impl Program {
    pub fn new(failure: &Failure) -> Self {
        Self { source: Source::default(), kind: failure.kind }
    }

    pub fn line(&mut self, statement: impl Display) {
        self.source.line(statement);
    }

    /// Binds an array, and gives its name.
    pub fn array(&mut self, array: &ArrayRef) -> String {
        self.source.array(array)
    }

    /// Binds `schema` and `batches`.
    pub fn table(&mut self, table: &Table) {
        let mut batches = Vec::new();
        for batch in &table.batches {
            let columns = batch.columns().iter().map(|column| self.array(column));
            batches.push(columns.collect::<Vec<_>>());
        }
        self.source.schema(&table.schema, &batches[0]);
        let batches = batches.iter().map(|columns| {
            let columns = joined(columns.iter().map(|name| format!("{name}.clone()")));
            format!("RecordBatch::try_new(schema.clone(), vec![{columns}]).unwrap()")
        });
        self.line(format_args!("let batches = [{}];", joined(batches)));
        self.line("");
    }

    /// Asserts of `result` what the failure was about: its validity, its type or its rows.
    pub fn expect(&mut self, result: &str, data_type: &str, expected: &[String]) {
        match self.kind {
            FailureKind::WrongType => {
                self.line(format_args!("assert_eq!({result}.data_type(), {data_type});"));
            }
            FailureKind::WrongValue => {
                self.line(format_args!("assert_eq!(rows(&{result}), {});", texts(expected)));
            }
            _ => {
                self.line(format_args!("{result}.to_data().validate_full().unwrap();"));
                self.line(format_args!("assert_eq!({result}.len(), {});", expected.len()));
            }
        }
        if self.kind == FailureKind::InvalidResult {
            // `validate_full` does not look inside unions.
            self.line(format_args!("assert_eq!(rows(&{result}), {});", texts(expected)));
        }
    }

    /// Asserts of the batches `read` that they hold these columns of the table.
    pub fn expect_table(&mut self, table: &Table, columns: &[usize]) {
        self.expect_length(table.len());
        for (at, &column) in columns.iter().enumerate() {
            let all = table.batches.iter().flat_map(|batch| rows(batch.column(column)));
            self.expect_column(at, &format!("schema.field({column})"), &all.collect::<Vec<_>>());
        }
    }

    pub fn expect_length(&mut self, rows: usize) {
        self.line(format_args!(
            "assert_eq!(read.iter().map(RecordBatch::num_rows).sum::<usize>(), {rows});"
        ));
    }

    /// As [`Program::expect`], for a column of the batches `read`.
    pub fn expect_column(&mut self, at: usize, field: &str, expected: &[String]) {
        let column = format!("batch.column({at})");
        match self.kind {
            FailureKind::WrongType => {
                self.line(format_args!("assert_eq!(read[0].schema().field({at}), {field});"));
            }
            FailureKind::InvalidResult => self.line(format_args!(
                "read.iter().for_each(|batch| {column}.to_data().validate_full().unwrap());"
            )),
            FailureKind::WrongValue => {
                self.line(format_args!(
                    "let got: Vec<_> = read.iter().flat_map(|batch| rows({column})).collect();"
                ));
                self.line(format_args!("assert_eq!(got, {});", texts(expected)));
            }
            _ => {}
        }
    }

    pub fn finish(self, test_name: &str) -> Reproducer {
        let indented =
            |line: &str| format!("{}{line}\n", if line.is_empty() { "" } else { "    " });
        let body: String = self.source.statements().lines().map(indented).collect();
        let helper =
            if ["(rows(", " rows("].iter().any(|call| body.contains(call)) { ROWS } else { "" };
        let code = format!("\n#[test]\nfn {test_name}() {{\n{body}}}\n{helper}");
        let needed =
            IMPORTS.iter().filter(|(_, words)| words.iter().any(|word| code.contains(word)));
        let mut paths: Vec<_> = needed.map(|(path, _)| *path).collect();
        paths.dedup_by(|a, b| a.starts_with("arrow::ipc") && b.starts_with("arrow::ipc"));
        let imports: String = paths.iter().map(|path| format!("use {path};\n")).collect();
        Reproducer::Rust(imports + &code)
    }
}

fn texts(rows: &[String]) -> String {
    if rows.is_empty() { "[\"\"; 0]".to_owned() } else { format!("{rows:?}") }
}
