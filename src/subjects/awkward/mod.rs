//! The real Awkward Array, in a Python process of its own.

mod counters;
#[cfg(feature = "cli")]
mod file_type;
mod interpreter;
mod kernels;
mod object;
mod outcome;
mod script;
mod wire;
mod worker;

pub(crate) use self::counters::take_line_news;
#[cfg(feature = "cli")]
pub(crate) use self::file_type::file_type;
pub(crate) use self::{
    kernels::take_kernel_news,
    object::Object,
    outcome::{Exception, INPUT_CHANGED, Outcome},
    script::Script,
    worker::versions,
};
#[cfg(feature = "cli")]
pub(crate) use worker::start_afresh;
