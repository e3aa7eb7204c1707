//! Writes a reproducer: one `#[test]` that needs only the subject.

use std::fmt::Display;

use arrow::{
    array::{Array, ArrayRef},
    datatypes::DataType,
    util::display::{ArrayFormatter, FormatOptions},
};

use super::{imports, oracle, row_text::Printer, table::Table};
use crate::{
    Error, Result,
    findings::{Failure, FailureKind, Reproducer, Stop, Verdict},
    layout::Value,
    subjects::arrow::{
        read,
        source::{Source, joined, vector},
    },
};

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
    let printer = Printer(FormatOptions::new().with_null("null"));
    if read::is_null(value) { "null".to_owned() } else { printer.text(value, data_type) }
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
    is_about_order: bool,
}

impl Program {
    pub fn new(failure: &Failure) -> Self {
        let is_about_order = failure.site == oracle::ORDER_CHANGED;
        Self { source: Source::default(), kind: failure.kind, is_about_order }
    }

    pub fn line(&mut self, statement: impl Display) {
        self.source.line(statement);
    }

    /// Binds an array, and gives its name.
    pub fn array(&mut self, array: &ArrayRef) -> String {
        self.source.array(array)
    }

    /// Binds a value to a new name that starts with `stem`, and gives that.
    pub fn bind(&mut self, stem: &str, value: impl Display) -> String {
        let name =
            format!("{stem}{}", self.source.statements().matches(&format!("let {stem}")).count());
        self.line(format_args!("let {name} = {value};"));
        name
    }

    /// Binds `schema` and `batches`.
    pub fn table(&mut self, table: &Table) {
        let mut batches = Vec::new();
        for batch in &table.batches {
            let columns = batch.columns().iter().map(|column| self.array(column));
            batches.push(columns.collect::<Vec<_>>());
        }
        self.source.schema(&table.schema, &batches[0]);
        let batches = batches.iter().zip(&table.batches).map(|(columns, batch)| {
            if columns.is_empty() {
                let rows =
                    format!("RecordBatchOptions::new().with_row_count(Some({}))", batch.num_rows());
                return format!(
                    "RecordBatch::try_new_with_options(schema.clone(), vec![], &{rows}).unwrap()"
                );
            }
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
        self.expect_metadata(table);
        for (at, &column) in columns.iter().enumerate() {
            let all = table.batches.iter().flat_map(|batch| rows(batch.column(column)));
            self.expect_column(at, &format!("schema.field({column})"), &all.collect::<Vec<_>>());
        }
    }

    /// Both are expressions of type `&Field`.
    pub fn expect_field(&mut self, got: &str, expected: &str) {
        if self.is_about_order {
            // `==` does not look at the order, and `Debug` shows it.
            self.line(format_args!(
                "assert_eq!(format!(\"{{:?}}\", {got}), format!(\"{{:?}}\", {expected}));"
            ));
        } else {
            self.line(format_args!("assert_eq!({got}, {expected});"));
        }
    }

    pub fn expect_metadata(&mut self, table: &Table) {
        if self.kind == FailureKind::WrongType && !table.schema.metadata().is_empty() {
            self.line("assert_eq!(read[0].schema().metadata(), schema.metadata());");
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
                self.expect_field(&format!("read[0].schema().field({at})"), field);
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
        Reproducer::Rust(imports::needed_by(&code) + &code)
    }
}

fn texts(rows: &[String]) -> String {
    if rows.is_empty() {
        return "[\"\"; 0]".to_owned();
    }
    let all = vector(rows.iter().map(|row| format!("{row:?}")));
    all.strip_prefix("vec!").unwrap_or(&all).to_owned()
}
