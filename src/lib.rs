//! x
mod error;
pub mod generate;
pub mod layout;

pub use error::{Error, Result};
pub use generate::Config;
pub use layout::{Dtype, Form, Layout, Type, Value};
