//! What a kernel's result must be: how that is judged, and how a reproducer asserts it.

use arrow::{array::ArrayRef, datatypes::DataType};

use super::given;
use crate::{
    arrow_types,
    findings::{Call, Failure, FailureKind, Stop, Verdict},
    layout::Value,
    model::arrow::cast::{Cast, NoValue},
    properties::{
        arrow::{
            input,
            invocation::{Invocation, Operand, Outcome},
            messages::site,
            oracle,
            program::{self, Program},
        },
        target::note_result,
    },
    subjects::arrow::source,
};

type IsRefusal = Box<dyn Fn(&str) -> bool>;

pub(crate) struct Expected {
    data_type: DataType,
    /// The call must fail if any row does, and may if any is unspecified.
    rows: Vec<Cast>,
    /// Whether the result may be in a dictionary or in runs.
    may_be_wrapped: bool,
    may_fail: bool,
    refusals: Vec<IsRefusal>,
    pub notes: Vec<&'static str>,
}

impl Expected {
    pub fn new(data_type: &DataType, rows: impl IntoIterator<Item = Cast>) -> Self {
        Self {
            data_type: data_type.clone(),
            rows: rows.into_iter().collect(),
            may_be_wrapped: false,
            may_fail: false,
            refusals: Vec::new(),
            notes: Vec::new(),
        }
    }

    pub fn values(data_type: &DataType, rows: impl IntoIterator<Item = Value>) -> Self {
        Self::new(data_type, rows.into_iter().map(Ok))
    }

    pub fn truths(rows: impl IntoIterator<Item = bool>) -> Self {
        Self::values(&DataType::Boolean, rows.into_iter().map(Value::Bool))
    }

    pub fn counts(rows: impl IntoIterator<Item = usize>) -> Self {
        Self::values(&DataType::UInt64, rows.into_iter().map(|count| Value::Int(count as i128)))
    }

    /// A null stays a null, and `each` gives the other rows.
    pub fn mapped(
        data_type: &DataType,
        array: &ArrayRef,
        each: impl Fn(&Value) -> Cast,
    ) -> Verdict<Self> {
        let row = |value: Value| if value == Value::None { Ok(value) } else { each(&value) };
        Ok(Self::new(data_type, input::values(array)?.into_iter().map(row)))
    }

    /// A null on either side gives a null, and `each` gives the other rows.
    pub(super) fn zipped(
        data_type: &DataType,
        left: &Operand,
        right: &Operand,
        each: impl Fn(&Value, &Value) -> Cast,
    ) -> Verdict<Self> {
        let row = |pair| match pair {
            (Value::None, _) | (_, Value::None) => Ok(Value::None),
            (left, right) => each(&left, &right),
        };
        Ok(Self::new(data_type, given::pairs(left, right)?.into_iter().map(row)))
    }

    pub fn maybe_wrapped(self) -> Self {
        Self { may_be_wrapped: true, ..self }
    }

    /// An error is as right as these rows.
    pub fn or_error_if(self, may_fail: bool) -> Self {
        Self { may_fail: self.may_fail || may_fail, ..self }
    }

    /// The subject may decline with a message for which this holds.
    pub fn or_refusal(mut self, is_refusal: impl Fn(&str) -> bool + 'static) -> Self {
        self.refusals.push(Box::new(is_refusal));
        self
    }

    /// For a kernel that joins these arrays, and may add nulls.
    pub fn or_refusal_to_join(self, arrays: &[ArrayRef]) -> Self {
        let (arrays, has_nulls) = (arrays.to_vec(), self.rows.contains(&Ok(Value::None)));
        self.noting_full_dictionaries(&arrays).or_refusal(move |message| {
            oracle::is_key_overflow(message, &arrays)
                || has_nulls && oracle::lacks_nullable_branch(message)
        })
    }

    pub fn noting_full_dictionaries(self, arrays: &[ArrayRef]) -> Self {
        let has_one = arrays.iter().any(|array| oracle::has_full_dictionary(&array.to_data()));
        self.noting(has_one, "a dictionary uses every key")
    }

    /// A fact about the case that a failure's detail states, for the rules of known findings.
    pub fn noting(mut self, holds: bool, note: &'static str) -> Self {
        self.notes.extend(holds.then_some(note));
        self
    }

    fn allows_an_error(&self) -> bool {
        self.may_fail || self.rows.iter().any(Result::is_err)
    }

    pub fn judge(&self, call: Call<'_>, outcome: Outcome<ArrayRef>) -> Verdict {
        let result = match outcome.map_err(|error| error.to_string()) {
            Ok(result) => result,
            Err(message) if self.refusals.iter().any(|is_refusal| is_refusal(&message)) => {
                return Err(Stop::Refused(site(&message)));
            }
            Err(_) if self.allows_an_error() => return Ok(()),
            Err(message) => return Err(oracle::error_failure(call, message)),
        };
        note_result(self.rows.is_empty() || self.rows.iter().any(Result::is_ok));
        let got = oracle::values(call, &result)?;
        if let Some(row) = self.rows.iter().position(|due| *due == Err(NoValue::Fails)) {
            let detail = format!(
                "at [{row}]: expected an error, got {:?}",
                got.get(row).unwrap_or(&Value::None)
            );
            return Err(call.fail(FailureKind::WrongValue, "no error where one is due", detail));
        }
        oracle::same_lengths(call, &[self.rows.len()], &[got.len()])?;
        let data_type = result.data_type();
        let data_type =
            if self.may_be_wrapped { arrow_types::unwrapped(data_type) } else { data_type };
        oracle::same_type(call, &self.data_type, data_type)?;
        let due = self.rows.iter().zip(&got).map(|(due, got)| due.as_ref().unwrap_or(got).clone());
        oracle::same_values(call, due.collect(), got)
    }

    pub fn write(&self, call: &Invocation<ArrayRef>, failure: &Failure, program: &mut Program) {
        if self.allows_an_error() {
            let code = call.source("?", program);
            program.line(format_args!(
                "\nlet call = || -> Result<ArrayRef, ArrowError> {{ Ok({code}) }};"
            ));
            if self.rows.contains(&Err(NoValue::Fails)) {
                return program.line("assert!(call().is_err());");
            }
            program
                .line("// An error would be right too.\nlet Ok(result) = call() else { return };");
        } else {
            let code = call.source(".unwrap()", program);
            program.line(format_args!("\nlet result: ArrayRef = {code};"));
        }
        let text = |value: &Value| program::row_text(value, &self.data_type);
        let texts = Vec::from_iter(self.rows.iter().map(|row| row.as_ref().ok().map(text)));
        if let Some(all) = texts.iter().cloned().collect::<Option<Vec<_>>>() {
            return program.expect(
                "result",
                &format!("&{}", source::data_type(&self.data_type)),
                &all,
            );
        }
        program.line(format_args!("assert_eq!(result.len(), {});", texts.len()));
        for (row, text) in
            texts.iter().enumerate().filter(|_| failure.kind == FailureKind::WrongValue)
        {
            if let Some(text) = text {
                program.line(format_args!("assert_eq!(rows(&result)[{row}], {text:?});"));
            }
        }
    }
}
