//! Whether this code runs from a wheel, or from what cargo built.

use std::{
    path::{Path, PathBuf},
    sync::OnceLock,
};

/// The wheel sets it before it runs the command.
pub(crate) static WHEELS_PYTHON: OnceLock<PathBuf> = OnceLock::new();

/// The interpreter of the environment that the wheel is installed in.
pub(crate) fn wheels_python() -> Option<&'static Path> {
    WHEELS_PYTHON.get().map(PathBuf::as_path)
}

/// The folder that this crate was built in, which may be gone. A wheel has none: whatever is at that
/// path where it runs is not its source.
pub(crate) fn checkout() -> Option<&'static Path> {
    wheels_python().is_none().then_some(Path::new(env!("CARGO_MANIFEST_DIR")))
}
