//! The libraries under test, and the way to and from each one's arrays.

#[cfg(feature = "arrow")]
pub mod arrow;
#[cfg(feature = "awkward")]
pub(crate) mod awkward;
#[cfg(feature = "harness")]
mod exit_status;
// A session needs it in every build, and only a subject in Python uses all of it.
#[cfg(feature = "harness")]
#[cfg_attr(not(feature = "awkward"), allow(dead_code, unused_imports))]
pub(crate) mod python;
#[cfg(feature = "harness")]
pub(crate) mod reach;

#[cfg(feature = "harness")]
pub(crate) use exit_status::cause_of_death;
