//! x
mod error;
#[cfg(feature = "harness")]
pub mod findings;
pub mod generate;
pub mod layout;
#[cfg(feature = "harness")]
pub mod properties;
pub mod subjects;

pub use error::{Error, Result};
pub use generate::Config;
pub use layout::{Dtype, Form, Layout, Type, Value};
