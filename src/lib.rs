//! x
#[cfg(feature = "cli")]
pub mod cli;
mod error;
#[cfg(feature = "harness")]
pub mod findings;
pub mod generate;
pub mod layout;
#[cfg(feature = "harness")]
pub mod properties;
#[cfg(feature = "harness")]
#[doc(hidden)]
pub mod session;
mod shrink;
pub mod subjects;

pub use error::{Error, Result};
pub use generate::Config;
pub use layout::{Dtype, Form, Layout, Type, Value};
pub use shrink::shrink;
