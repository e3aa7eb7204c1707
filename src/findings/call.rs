//! A call into a subject, and the oracles that turn its result into a failure.

use std::{fmt::Display, sync::OnceLock};

use super::{
    Failure, FailureKind, Oracle,
    failure::{stable_words, type_change, value_change},
    panics,
};
use crate::{
    Error,
    layout::{Layout, Type, Value},
};

/// Why a check ended without a pass.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Stop {
    /// The subject declined, as its documentation allows.
    Refused(String),
    /// The case is not one that the property speaks of. Shrinking and hand editing make such cases.
    NotApplicable(String),
    /// The subject is at fault.
    Failed(Box<Failure>),
    /// The fault is in awkward-fuzz or in the set-up, not in the subject.
    Broken(String),
}

impl Stop {
    /// Notes which oracle saw it, if it is a failure.
    pub(crate) fn seen_by(mut self, oracle: Oracle) -> Self {
        if let Self::Failed(failure) = &mut self {
            failure.oracle = Some(oracle);
        }
        self
    }
}

/// The result of checking a case.
pub type Verdict<T = ()> = Result<T, Stop>;

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Broken(error.to_string())
    }
}

/// Told of each call as it starts and, with `None`, ends, so that a crash can be laid at its door.
pub(crate) static WATCHER: OnceLock<fn(Option<Call<'_>>)> = OnceLock::new();

/// Names the subject and operation that a failure is charged to.
#[derive(Clone, Copy, Debug)]
pub struct Call<'a> {
    pub(crate) subject: &'a str,
    pub(crate) operation: &'a str,
}

impl<'a> Call<'a> {
    /// A call of `operation` in the library `subject`, which for Rust is its crate's folder.
    pub const fn new(subject: &'a str, operation: &'a str) -> Self {
        Self { subject, operation }
    }

    /// Runs the subject's code. A panic in it is a failure.
    pub fn run<T>(self, subject_code: impl FnOnce() -> T) -> Verdict<T> {
        let watch = WATCHER.get().copied().unwrap_or(|_| {});
        watch(Some(self));
        let result = panics::catch(subject_code);
        watch(None);
        result.map_err(|mut panic| {
            if panic.is_ours() {
                return Stop::Broken(format!("awkward-fuzz {panic}"));
            }
            // cargo names the root package's files so, but in full when a fuzz project builds it.
            if panic.file.starts_with("src/") {
                panic.file = format!("{}/{}", self.subject, panic.file);
            }
            let site = format!("{}: {}", panic.stable_file(), stable_words(&panic.message));
            self.fail(FailureKind::Panic, site, panic.to_string())
        })
    }

    /// As [`Call::run`], where an error is a failure too.
    pub fn expect_ok<T, E: Display>(
        self,
        subject_code: impl FnOnce() -> Result<T, E>,
    ) -> Verdict<T> {
        self.run(subject_code)?.map_err(|error| self.fail_with(FailureKind::Error, error))
    }

    /// A failure whose `site` is the same for every input that shows it.
    pub fn fail(
        self,
        kind: FailureKind,
        site: impl Into<String>,
        detail: impl Into<String>,
    ) -> Stop {
        Stop::Failed(Box::new(self.failure(kind, site, detail)))
    }

    pub(crate) fn failure(
        self,
        kind: FailureKind,
        site: impl Into<String>,
        detail: impl Into<String>,
    ) -> Failure {
        Failure {
            subject: self.subject.to_owned(),
            operation: self.operation.to_owned(),
            kind,
            site: site.into(),
            detail: detail.into(),
            is_of_first_run: false,
            direct_case: None,
            oracle: None,
            assertion: None,
            reproducer: None,
        }
    }

    /// A failure whose site is the stable part of a message.
    pub fn fail_with(self, kind: FailureKind, message: impl Display) -> Stop {
        let message = message.to_string();
        self.fail(kind, stable_words(&message), message)
    }

    /// Fails with the first path at which the values differ.
    pub fn same_value(self, expected: &Value, got: &Value) -> Verdict {
        let Some(difference) = expected.difference(got) else { return Ok(()) };
        let site = value_change(&difference.expected, &difference.got);
        Err(self.fail(FailureKind::WrongValue, site, difference.to_string()))
    }

    /// Fails unless the types are equal, parameters included.
    pub fn same_type(self, expected: &Type, got: &Type) -> Verdict {
        if expected == got {
            return Ok(());
        }
        let detail = format!("expected type {expected}, got {got}");
        Err(self.fail(FailureKind::WrongType, type_change(expected, got), detail))
    }

    /// Fails unless the layouts have the same values and type.
    pub fn same_array(self, expected: &Layout, got: &Layout) -> Verdict {
        self.same_value(&expected.to_value(), &got.to_value())?;
        self.same_type(&expected.element_type(), &got.element_type())
    }
}
