//! The targets on Awkward Array. Each operation is one entry in a table under `operations/`.

mod carried;
mod constants;
mod draw;
mod family;
mod inputs;
mod operand;
mod operation;
mod operations;
mod oracles;
mod parameter;
mod reference;
mod refusals;
mod reproduce;
mod second_opinions;
mod template;
#[cfg(test)]
mod tests;
mod tiling;
mod trial;

pub(super) use operations::*;
