//! The real Awkward Array, in a Python process of its own.

mod batch;
mod counters;
mod coverage;
#[cfg(feature = "cli")]
mod file_type;
mod interpreter;
mod kernels;
mod object;
mod outcome;
mod script;
#[cfg(test)]
mod tests;
mod wire;
mod worker;

#[cfg(feature = "cli")]
pub(crate) use self::file_type::file_type;
pub(crate) use self::{
    coverage::{stop_watching, take_reach},
    kernels::take_kernel_news,
    object::Object,
    outcome::{Exception, INPUT_CHANGED, Outcome},
    script::Script,
    worker::versions,
};
#[cfg(feature = "cli")]
pub(crate) use worker::start_afresh;
