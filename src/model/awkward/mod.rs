//! What Awkward's operations mean, on types and plain values. Short, slow and obviously right.
//!
//! Each function follows Awkward's documentation. It gives an [`Answer`], says that the call must
//! be refused, or leaves it open where the documentation is silent or disputed.

mod answer;
pub(crate) mod axes;
mod axis;
pub(crate) mod broadcast;
mod column;
pub(crate) mod combine;
pub(crate) mod convert;
pub(crate) mod equal;
mod expected;
pub(crate) mod frame;
pub(crate) mod lists;
pub(crate) mod missing;
mod numbers;
pub(crate) mod parameters;
pub(crate) mod records;
pub(crate) mod reduce;
pub(crate) mod retype;
mod rough;
pub(crate) mod slice;
pub(crate) mod sort;
pub(crate) mod statistics;
pub(crate) mod trips;
mod types;

pub(crate) use self::{
    answer::{Answer, Strictness, close_to},
    column::Column,
    expected::{Expected, NoAnswer, Open, OrOpen, open_if, refuse_if},
    numbers::{cast, parts},
    types::{comparable, item, list_depth, map_type, required},
};
