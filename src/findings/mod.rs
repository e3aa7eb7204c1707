//! From a failure to a bug report: signatures, known findings and reproducers.

pub(crate) mod call;
pub(crate) mod condition;
pub(crate) mod failure;
mod features;
pub(crate) mod known;
pub(crate) mod panics;
mod reproducer;
mod severity;
pub(crate) mod text;

pub use call::{Call, Stop, Verdict};
pub(crate) use failure::Oracle;
pub use failure::{Failure, FailureKind};
pub use features::features;
pub use known::{KnownFinding, KnownFindings, Status};
pub use reproducer::Reproducer;
pub use severity::Severity;
