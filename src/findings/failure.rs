//! What went wrong in one run, and its stable name.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::layout::{Type, Value};

/// The way in which a subject failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum FailureKind {
    /// A Rust panic.
    Panic,
    /// An error or exception where a result was due.
    Error,
    /// The process died: a signal, an abort, or memory without end.
    Crash,
    /// The call did not return.
    Hang,
    /// The result breaks the subject's own rules for a valid array.
    InvalidResult,
    /// The result has the wrong type.
    WrongType,
    /// The result has the wrong values.
    WrongValue,
}

impl fmt::Display for FailureKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Panic => "panic",
            Self::Error => "error",
            Self::Crash => "crash",
            Self::Hang => "hang",
            Self::InvalidResult => "invalid result",
            Self::WrongType => "wrong type",
            Self::WrongValue => "wrong value",
        })
    }
}

/// What saw a failure, where the reproducer needs more than the call and the expected result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Oracle {
    /// A kernel wrote past its buffer.
    RedZones,
    /// The call wrote to its arguments.
    UnchangedInput,
    /// The same values in another layout give another result.
    Twin,
    /// The call raises, and gives a result for the same values in another layout.
    TwinReturns,
    /// The call gives a result, and raises for the same values in a packed layout.
    TwinRaises,
    Typetracer,
    SecondTrip,
    DirtyMemory,
    /// The call gives a result where it must raise.
    Refusal,
    /// The same call with `attrs`, `behavior`, named axes or `highlevel=False`.
    Metadata,
}

/// A subject's failure on one case.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Failure {
    /// The library at fault, such as `arrow`.
    pub subject: String,
    /// The call at fault, such as `ak.flatten`.
    pub operation: String,
    /// How it failed.
    pub kind: FailureKind,
    /// What tells this failure from others of its kind. The same for every input and line number.
    pub site: String,
    /// The whole message, or the difference, for this case.
    pub detail: String,
    /// Whether a hasty run saw it without a second opinion, so that a fix can be tried without one.
    #[serde(skip)]
    pub(crate) is_of_first_run: bool,
    /// Where the call got an array that an earlier call made: a case file with that array, to
    /// which the conditions of known findings apply.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) direct_case: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) oracle: Option<Oracle>,
    /// In Python, what should have held of `result`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) assertion: Option<String>,
    /// In Python, for a difference from a baseline, which the target knows nothing of.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) reproducer: Option<String>,
}

impl Failure {
    /// The stable name: `subject | operation | kind | site`.
    pub fn signature(&self) -> String {
        format!("{} | {} | {} | {}", self.subject, self.operation, self.kind, self.site)
    }

    /// Whether two failures of one case are the same, though the code may have moved between them.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        (self.kind, &self.operation) == (other.kind, &other.operation)
            && (self.site == other.site || self.detail == other.detail)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}\n{}", self.signature(), self.detail)
    }
}

/// The first words of a message, less what varies with the input: numbers, and whatever stands in
/// quotes or brackets.
pub(crate) fn stable_words(message: &str) -> String {
    const MOST_WORDS: usize = 14;
    let mut kept = String::new();
    let mut closers = Vec::new();
    let mut characters = message.lines().next().unwrap_or_default().chars();
    while let Some(character) = characters.next() {
        let in_quotes = matches!(closers.last(), Some('"' | '\''));
        let in_word = closers.is_empty() && kept.ends_with(char::is_alphanumeric);
        match character {
            '\\' if in_quotes => drop(characters.next()),
            _ if closers.last() == Some(&character) => drop(closers.pop()),
            _ if in_quotes => {}
            '"' => closers.push('"'),
            '\'' if !in_word => closers.push('\''),
            '(' => closers.push(')'),
            '[' => closers.push(']'),
            '{' => closers.push('}'),
            _ if !closers.is_empty() => {}
            '|' | '*' => kept.push(' '),
            _ => kept.push(if character.is_ascii_graphic() { character } else { ' ' }),
        }
    }
    let has_digit = |word: &str| word.bytes().any(|byte| byte.is_ascii_digit());
    let words = kept.split_whitespace().map(|word| if has_digit(word) { "N" } else { word });
    words.take(MOST_WORDS).collect::<Vec<_>>().join(" ")
}

/// What kind of thing became what kind of thing, such as `list changed length`.
pub(crate) fn value_change(expected: &Value, got: &Value) -> String {
    let name = |value: &Value| match value {
        Value::None => "None",
        Value::Bool(_) => "bool",
        Value::Int(_) => "integer",
        Value::Float(_) | Value::LongFloat(_) => "float",
        Value::Complex(..) | Value::LongComplex(..) => "complex",
        Value::Datetime(..) => "datetime",
        Value::Timedelta(..) => "timedelta",
        Value::String(_) => "string",
        Value::Bytes(_) => "bytes",
        Value::List(_) => "list",
        Value::Record(..) => "record",
        Value::Tuple(_) => "tuple",
    };
    match (name(expected), name(got)) {
        ("list", "list") => "list changed length".to_owned(),
        ("None", "None") => unreachable!("two missing values do not differ"),
        ("None", _) => "None became a value".to_owned(),
        (_, "None") => "value became None".to_owned(),
        (before @ ("datetime" | "timedelta" | "record" | "tuple"), after) if before == after => {
            format!("{before} changed")
        }
        // One misplaced offset garbles whatever lies below it, so the plain kinds share a name.
        (before, after) if before == after => "value changed".to_owned(),
        _ => "value changed kind".to_owned(),
    }
}

/// The same for the first place at which two types differ.
pub(crate) fn type_change(expected: &Type, got: &Type) -> String {
    use crate::layout::TypeKind;
    let name = |element: &Type| match &element.kind {
        _ if element.text().is_some() => "string",
        TypeKind::Unknown => "unknown",
        TypeKind::Primitive(_) => "dtype",
        TypeKind::Regular(..) => "regular list",
        TypeKind::List(_) => "list",
        TypeKind::Record(None, _) => "tuple",
        TypeKind::Record(..) => "record",
        TypeKind::Option(_) => "option",
        TypeKind::Union(_) => "union",
    };
    let (before, after) = (name(expected), name(got));
    let (ours, theirs) = (expected.children(), got.children());
    if before != after {
        return match (before, after) {
            ("option", _) => "option lost".to_owned(),
            (_, "option") => "option gained".to_owned(),
            _ => format!("{before} became {after}"),
        };
    }
    if expected.parameters != got.parameters {
        return "parameters changed".to_owned();
    }
    match ours.iter().zip(theirs).find(|(ours, theirs)| ours != theirs) {
        Some((inner, other)) if ours.len() == theirs.len() => type_change(inner, other),
        _ => format!("{before} changed"),
    }
}

#[cfg(test)]
mod tests {
    use super::stable_words;

    #[test]
    fn stable_words_drop_what_varies_with_the_input() {
        let one = stable_words("can't read field \"a\\\"(\" of List(Int8): 3 > 17 in 'x'\nmore");
        assert_eq!(one, "can't read field of List: N > N in");
        assert_eq!(one, stable_words("can't read field \"\" of List(Map(A, \")\")): 0 > -1 in ''"));
    }
}
