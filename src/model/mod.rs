//! What each operation means, on plain values.

#[cfg(feature = "arrow")]
pub(crate) mod arrow;
#[cfg(feature = "awkward")]
pub(crate) mod awkward;
