//! The operations, one family to a file.

mod arrow_trips;
mod build;
mod chain;
mod combine;
mod convert;
mod describe;
mod equal;
mod flatten;
mod layout;
mod lists;
mod missing;
mod numba;
mod numba_forms;
mod numpy;
mod other_trips;
mod pyarrow_input;
mod records;
mod reduce;
mod settings;
mod slice;
mod sort;
mod statistics;
mod strings;
mod ufunc;

pub(in crate::properties) use self::{
    arrow_trips::{ArrowTrip, FeatherTrip, ParquetTrip},
    build::Build,
    chain::Chain,
    combine::Combine,
    convert::Convert,
    describe::Describe,
    equal::Equal,
    flatten::Flatten,
    layout::Methods,
    lists::Lists,
    missing::Missing,
    numba::Numba,
    numpy::Numpy,
    other_trips::{BuffersTrip, JsonTrip, NumpyTrip},
    records::Records,
    reduce::Reduce,
    slice::Slice,
    sort::Sort,
    statistics::Statistics,
    strings::Strings,
    ufunc::Ufunc,
};

#[cfg(test)]
pub(super) const FAMILIES: &[(&str, &[super::operation::Operation])] = &[
    Flatten::FAMILY,
    Reduce::FAMILY,
    Equal::FAMILY,
    NumpyTrip::FAMILY,
    ArrowTrip::FAMILY,
    ParquetTrip::FAMILY,
    FeatherTrip::FAMILY,
    JsonTrip::FAMILY,
    BuffersTrip::FAMILY,
    Slice::FAMILY,
    Lists::FAMILY,
    Missing::FAMILY,
    Combine::FAMILY,
    Records::FAMILY,
    Sort::FAMILY,
    Statistics::FAMILY,
    Ufunc::FAMILY,
    Numpy::FAMILY,
    Strings::FAMILY,
    Convert::FAMILY,
    Describe::FAMILY,
    Build::FAMILY,
    Methods::FAMILY,
    Numba::FAMILY,
];

/// What every table is written in.
mod prelude {
    pub(super) use super::super::{
        draw::{self, Draw},
        family::family,
        inputs::Inputs,
        operation::{Operation, call, operation},
        parameter::*,
        tiling::Tiles,
    };
    pub(super) use crate::{
        layout::{Dtype, Layout, Text, Type, TypeKind, Value},
        model::awkward::{
            self as model, Answer, Column, Expected, Open, OrOpen, Strictness,
            axes::{Names, Strategy},
            open_if, refuse_if,
        },
    };
}
