//! What Awkward's operations mean, on types and plain values. Short, slow and obviously right.
//!
//! Each function follows Awkward's documentation. It gives `None` where that is silent or disputed,
//! and where the call is to be refused.

mod answer;
mod axis;
pub(crate) mod broadcast;
mod column;
pub(crate) mod combine;
pub(crate) mod convert;
pub(crate) mod equal;
pub(crate) mod lists;
pub(crate) mod missing;
mod numbers;
pub(crate) mod records;
pub(crate) mod reduce;
pub(crate) mod slice;
pub(crate) mod sort;
pub(crate) mod statistics;
pub(crate) mod trips;
mod types;

pub(crate) use self::{
    answer::{Answer, Strictness, close_to},
    column::Column,
    types::{comparable, item, list_depth, map_type, required},
};
