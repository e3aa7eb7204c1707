//! Finds bugs in code that handles nested, columnar arrays: Awkward Array and Apache Arrow.
//!
//! The same values have countless physical layouts. [`Layout`] implements
//! [`Arbitrary`](arbitrary::Arbitrary), so any bytes give a valid one, and [`Config`] controls what
//! is drawn.
//!
//! ```
//! use awkward_fuzz::Config;
//!
//! let config = Config::builder().of_type("var * ?float64".parse()?).build()?;
//! for layout in config.samples(0).take(100) {
//!     layout.validate()?;
//!     assert_eq!(layout.packed().to_value(), layout.to_value());
//! }
//! # Ok::<(), awkward_fuzz::Error>(())
//! ```
//!
//! With `default-features = false` the crate is the layouts, the generator and the shrinker, and
//! builds in seconds. The feature `harness` adds properties and findings, `arrow` the targets on
//! arrow-rs, `awkward` those on Awkward and on the engines in Python, and `cli` the command.

#[cfg(feature = "arrow")]
mod arrow_types;
#[cfg(feature = "harness")]
mod check;
#[cfg(feature = "cli")]
pub mod cli;
#[cfg(any(feature = "arrow", feature = "awkward"))]
#[cfg_attr(not(feature = "arrow"), allow(dead_code))]
mod encodings;
#[cfg(feature = "awkward")]
mod engines;
mod error;
#[cfg(feature = "harness")]
pub mod findings;
pub mod generate;
#[cfg(feature = "harness")]
mod installation;
pub mod layout;
#[cfg(feature = "awkward")]
mod like;
mod model;
#[cfg(feature = "harness")]
pub mod properties;
#[cfg(feature = "harness")]
mod quick_hash;
#[cfg(feature = "harness")]
#[doc(hidden)]
pub mod session;
mod shrink;
pub mod subjects;
#[cfg(feature = "wheel")]
#[doc(hidden)]
pub mod wheel;

#[cfg(feature = "harness")]
pub use check::{Check, Counterexample};
pub use error::{Error, Result};
pub use generate::Config;
pub use layout::{Dtype, Form, Layout, Type, Value};
pub use shrink::shrink;
