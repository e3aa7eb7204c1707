//! Runs scripts on a library in Python, in a process of its own. Nothing here knows which library:
//! a [`Subject`] says that.

mod baseline;
mod comparing;
mod difference;
mod fixes;
mod inquiry;
mod interpreter;
mod object;
mod outcome;
mod patch;
mod pipe;
mod protocol;
mod running;
mod script;
mod subject;
#[cfg(all(test, feature = "awkward"))]
mod tests;
#[cfg(feature = "cli")]
mod tool;
mod transcript;
pub(crate) mod wire;
mod worker;
mod workers;

#[cfg(feature = "cli")]
pub(crate) use self::baseline::{DifferingLines, VARIABLE as BASELINE_VARIABLE};
#[cfg(feature = "cli")]
pub(crate) use self::interpreter::VARIABLE as PYTHON_VARIABLE;
#[cfg(feature = "cli")]
pub(crate) use self::tool::Tool;
#[cfg(feature = "cli")]
pub(crate) use self::worker::TIMEOUT_VARIABLE;
pub(crate) use self::{
    baseline::{Baseline, CONFIRMATIONS, is_difference},
    comparing::{Aspect, Comparing, Reproducing},
    fixes::Fix,
    interpreter::Interpreter,
    object::Object,
    outcome::{Exception, Outcome},
    script::Script,
    subject::Subject,
    transcript::Transcript,
    workers::{Workers, is_hasty, skips_second_opinions},
};
