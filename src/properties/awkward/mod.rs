//! The targets on Awkward Array. Each operation is one entry in a table under `operations/`.

mod draw;
mod family;
mod inputs;
mod operation;
mod operations;
mod oracles;
mod parameter;
mod refusals;
mod reproduce;
#[cfg(test)]
mod tests;

pub(super) use operations::*;
