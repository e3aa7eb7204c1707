//! Layouts with Arrow's encodings noted in them. Nothing here needs the `arrow` crate, so that
//! PyArrow can build them too.

pub(crate) mod draw;
pub(crate) mod parameters;
pub(crate) mod relatives;
