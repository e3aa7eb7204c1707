//! Asks Awkward for the type of a data file, so that it is the one that the user's code gets.

use std::{path::Path, process::Command};

use crate::{Error, Result, Type, subjects::python::Interpreter};

const LACKS_PACKAGE: i32 = 3;

/// `format` is `parquet`, `feather` or `stream`.
pub(crate) fn file_type(format: &str, path: &Path, python: Option<&Path>) -> Result<Type> {
    let interpreter = python.map_or_else(Interpreter::find, Interpreter::chosen);
    let mut command = Command::new(&interpreter.program);
    let output = command.args(["-c", include_str!("file_type.py"), format]).arg(path).output();
    let output = output
        .map_err(|error| interpreter.cannot_start(format_args!("cannot start it: {error}")))?;
    let [printed, complaint] =
        [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    let error = |reason: String| Error::new(path.display().to_string(), reason);
    match (output.status.code(), printed.split_once('\n')) {
        (Some(0), _) => {
            (printed.parse()).map_err(|cause| error(format!("its type is {printed}{cause}")))
        }
        (Some(LACKS_PACKAGE), Some((package, reason))) => Err(interpreter.lacks(package, reason)),
        _ => Err(error(format!("Awkward cannot read its schema: {}", complaint.trim()))),
    }
}
