//! The one error type of the library.

use std::fmt;

/// What is wrong with a layout, type string, form, case file or `Config`, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    place: String,
    reason: String,
}

/// A result whose error says where and why.
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    /// An error at `place`: a path, a position in a text, or the name of an option.
    pub fn new(place: impl Into<String>, reason: impl Into<String>) -> Self {
        Self { place: place.into(), reason: reason.into() }
    }

    /// An error whose path the callers complete with [`Error::under`], so that success builds none.
    pub(crate) fn here(reason: impl Into<String>) -> Self {
        Self::new("", reason)
    }

    pub(crate) fn under(mut self, step: impl fmt::Display) -> Self {
        self.place = format!("{step}{}", self.place);
        self
    }

    /// Where the fault is, such as `layout.content.field("x")` or `line 1, column 7`.
    pub fn place(&self) -> &str {
        &self.place
    }

    /// What the fault is.
    pub fn reason(&self) -> &str {
        &self.reason
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.place, self.reason)
    }
}

impl std::error::Error for Error {}

/// Returns an [`Error::here`] unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $($reason:tt)+) => {
        if !$condition {
            return Err($crate::Error::here(format!($($reason)+)));
        }
    };
}
pub(crate) use ensure;
