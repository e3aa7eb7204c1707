//! Runs scripts on a library in Python, in a process of its own. Nothing here knows which library:
//! a [`Subject`] says that.

mod baseline;
mod difference;
mod fixes;
mod inquiry;
mod interpreter;
mod object;
mod outcome;
mod pipe;
mod protocol;
mod script;
mod subject;
#[cfg(all(test, feature = "awkward"))]
mod tests;
pub(crate) mod wire;
mod worker;
mod workers;

#[cfg(feature = "cli")]
pub(crate) use self::baseline::{DifferingLines, VARIABLE as BASELINE_VARIABLE};
#[cfg(feature = "cli")]
pub(crate) use self::interpreter::VARIABLE as PYTHON_VARIABLE;
#[cfg(feature = "cli")]
pub(crate) use self::worker::TIMEOUT_VARIABLE;
pub(crate) use self::{
    baseline::{Baseline, CONFIRMATIONS, Comparing, Transcript, is_difference},
    difference::Aspect,
    fixes::Fix,
    interpreter::Interpreter,
    object::Object,
    outcome::{Exception, Outcome},
    script::Script,
    subject::Subject,
    workers::{Workers, is_hasty},
};
