//! The real Awkward Array, in a Python process of its own.

mod counters;
mod interpreter;
mod object;
mod outcome;
mod script;
mod wire;
mod worker;

pub(crate) use self::{
    object::Object,
    outcome::{Exception, Outcome},
    script::Script,
    worker::versions,
};
