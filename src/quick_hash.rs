//! A hash for counters, where a collision costs little. With the standard one, hashing what is in a
//! case takes longer than drawing it.

use std::hash::{BuildHasher, Hash};

use rustc_hash::FxBuildHasher;

pub(crate) fn hash(of: impl Hash) -> u64 {
    FxBuildHasher.hash_one(of)
}
