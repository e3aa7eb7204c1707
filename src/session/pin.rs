//! Keeps a run to some of a target's operations.

use crate::{
    findings::{condition, panics},
    properties::Target,
};

/// `--operation`, for children and for a bare `cargo fuzz run`.
pub(crate) const VARIABLE: &str = "AWKWARD_FUZZ_OPERATION";

/// A name or pattern, or nothing for all operations.
#[derive(Clone, Default)]
pub(crate) struct Pin(pub Option<String>);

impl Pin {
    pub fn from_environment() -> Self {
        Self(std::env::var(VARIABLE).ok().filter(|pattern| !pattern.is_empty()))
    }

    /// `ak.where` also names the forms such as `ak.where of one array`.
    pub fn names(&self, operation: &str) -> bool {
        let function = operation.split(' ').next().unwrap_or(operation);
        self.0.as_ref().is_none_or(|pattern| {
            condition::matches(pattern, operation) || condition::matches(pattern, function)
        })
    }

    pub fn suits(&self, target: &Target) -> bool {
        target.operations().iter().any(|operation| self.names(operation))
    }

    /// An input that cannot be decoded is let through, so that the run reports it.
    pub fn admits(&self, target: &Target, input: &[u8]) -> bool {
        let operation = || panics::catch(|| target.operation(&target.decode(input))).ok()?.ok();
        self.0.is_none() || operation().is_none_or(|operation| self.names(operation))
    }
}
