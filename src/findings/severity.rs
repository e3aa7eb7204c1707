//! How much a finding matters to the subject's users.

use std::fmt;

use serde::{Deserialize, Serialize};

/// The worst harm that a bug does. The worst sorts first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Severity {
    /// The call returns, and its values are wrong or its result is invalid.
    #[serde(rename = "wrong values")]
    WrongValues,
    /// It reads or writes outside its buffers, or reads what nothing has written.
    #[serde(rename = "memory")]
    Memory,
    /// The process dies or hangs.
    #[serde(rename = "crash")]
    Crash,
    /// An exception, error or panic on data that users have every day.
    #[serde(rename = "error on ordinary input")]
    OrdinaryError,
    /// The same on an unusual type or layout.
    #[serde(rename = "error on rare input")]
    RareError,
    /// The values are right, and their type is not.
    #[serde(rename = "type only")]
    TypeOnly,
}

impl Severity {
    /// Each one, the worst first.
    pub const ALL: &[Self] = &[
        Self::WrongValues,
        Self::Memory,
        Self::Crash,
        Self::OrdinaryError,
        Self::RareError,
        Self::TypeOnly,
    ];

    /// A first guess, from one case and its reproducer.
    #[cfg(feature = "cli")]
    pub(crate) fn proposed(
        arrays: &[crate::Layout],
        failure: &super::Failure,
        reproducer: &str,
    ) -> Self {
        use super::{FailureKind, Oracle};

        let says = |text: &str, words: &[&str]| words.iter().any(|word| text.contains(word));
        match (failure.oracle, failure.kind) {
            (Some(Oracle::RedZones | Oracle::DirtyMemory), _) => Self::Memory,
            (_, FailureKind::Crash | FailureKind::Hang) => Self::Crash,
            (Some(Oracle::Typetracer), _) | (_, FailureKind::WrongType) => Self::TypeOnly,
            (_, FailureKind::InvalidResult) if says(&failure.detail, &RULES_OF_TYPES) => {
                Self::TypeOnly
            }
            (_, FailureKind::WrongValue | FailureKind::InvalidResult) => Self::WrongValues,
            _ if says(reproducer, &RARE_CODE) || arrays.iter().any(is_rare) => Self::RareError,
            _ => Self::OrdinaryError,
        }
    }
}

/// An array that breaks one of these still has the right values.
#[cfg(feature = "cli")]
const RULES_OF_TYPES: [&str; 2] = ["is mergeable with", "requires contents to be unique"];
#[cfg(feature = "cli")]
const RARE_CODE: [&str; 6] =
    ["ak.contents.", ".layout", "typetracer", "ak.with_parameter(", "lambda own", "new_unchecked"];

#[cfg(feature = "cli")]
fn is_rare(array: &crate::Layout) -> bool {
    const RARE: [&str; 10] = [
        "UnionArray",
        "fields=0",
        "size=0",
        "odd_name",
        "spare_index",
        "float16",
        "float128",
        "complex256",
        "invalid_utf8",
        "nul",
    ];
    array.nodes().flat_map(super::features).any(|feature| RARE.contains(&feature.as_str()))
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}
