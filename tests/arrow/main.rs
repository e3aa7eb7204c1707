//! The Arrow arrays that are drawn, their conversion, and what the targets on them reach.

#![cfg(feature = "arrow")]

mod conversion;
mod encodings;
mod past_bugs;
mod targets;
mod walk;
