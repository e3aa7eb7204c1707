//! What the wheel in `python/` needs beyond the public API.

use std::{ffi::OsString, io::Write, path::PathBuf};

pub use crate::shrink::marks::{MARK_BYTES, apply_marks};
use crate::{
    Error, Layout, Result, cli,
    installation::WHEELS_PYTHON,
    properties::ALL,
    subjects::python::wire::{self, Wire},
};

/// Runs the command inside the interpreter `python`, and gives its status.
pub fn run_command(python: PathBuf, arguments: Vec<OsString>) -> u8 {
    WHEELS_PYTHON.get_or_init(|| python);
    let status = cli::run(ALL, std::iter::once("awkward-fuzz".into()).chain(arguments));
    // Only a Rust `main` does this by itself.
    let _ = std::io::stdout().flush();
    status
}

/// The layout as JSON for `wire.py`.
pub fn to_wire(layout: &Layout) -> String {
    serde_json::to_string(&Wire(layout)).expect("a layout is plain JSON")
}

/// The valid layout that `wire.py` wrote.
pub fn from_wire(text: &str) -> Result<Layout> {
    let node =
        serde_json::from_str(text).map_err(|error| Error::new("layout", error.to_string()))?;
    let reason = "it has a dtype that cannot be drawn, such as a time unit with a multiplier";
    let layout = wire::read(&node).ok_or_else(|| Error::new("layout", reason))?;
    layout.validate()?;
    Ok(layout)
}
