//! The targets on the `arrow` and `parquet` crates. `docs/arrow.md` describes them.

pub(super) mod cast;
pub(super) mod equal;
pub(super) mod formats;
mod imports;
mod input;
#[cfg(feature = "awkward")]
pub(super) mod interop;
mod invocation;
mod ipc;
pub(super) mod kernels;
mod mask;
mod messages;
mod oracle;
mod orders;
#[cfg(test)]
mod planted;
mod program;
pub(super) mod roundtrip_arrow;
pub(super) mod roundtrip_feather;
pub(super) mod roundtrip_ffi;
pub(super) mod roundtrip_json;
pub(super) mod roundtrip_parquet;
pub(super) mod roundtrip_row;
mod row_text;
pub(super) mod select;
mod settings;
pub(super) mod sort;
mod table;
mod tiling;

use crate::{Result, findings::Call};

/// A call into the `arrow` crate.
const fn arrow_call(operation: &str) -> Call<'_> {
    Call::new("arrow", operation)
}

fn arrow_version() -> Result<Vec<String>> {
    Ok(vec![format!("arrow {}", arrow::ARROW_VERSION)])
}
