//! The libraries under test, and the way to and from each one's arrays.

#[cfg(feature = "arrow")]
pub mod arrow;
#[cfg(feature = "awkward")]
pub(crate) mod awkward;
#[cfg(any(feature = "awkward", feature = "cli"))]
mod process;
#[cfg(feature = "awkward")]
pub(crate) mod reach;

#[cfg(any(feature = "awkward", feature = "cli"))]
pub(crate) use process::{cause_of_death, die_with_parent};
