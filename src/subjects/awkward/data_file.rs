//! Has Awkward read rows of data files, so that their type is the one that the user's code gets.

use std::{
    path::{Path, PathBuf},
    process::Command,
};

use crate::{
    Error, Layout, Result,
    subjects::python::{Interpreter, wire},
};

const SCRIPT: &str = concat!(include_str!("wire.py"), include_str!("data_file.py"));

/// At most so many rows of what the user has `given`, and fewer if they are large. Each file has its
/// format, as `data_file.py` names them.
pub(crate) fn sample_of(
    given: &Path,
    files: &[(&str, PathBuf)],
    tree: &str,
    rows: usize,
    python: Option<&Path>,
) -> Result<Layout> {
    let name = given.display().to_string();
    let interpreter = python.map_or_else(Interpreter::find, Interpreter::chosen);
    let mut command = Command::new(&interpreter.program);
    // With -P, a folder in the working directory does not shadow a package.
    command.args(["-P", "-c", SCRIPT, &rows.to_string(), tree]);
    for (format, path) in files {
        command.arg(format).arg(path);
    }
    let output = command
        .output()
        .map_err(|error| interpreter.cannot_start(format_args!("cannot start it: {error}")))?;
    let [printed, complaint] =
        [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    let [printed, complaint] =
        [&printed, &complaint].map(|text| text.lines().last().unwrap_or_default());
    if let Some(rest) = complaint.strip_prefix("ModuleNotFoundError: No module named '") {
        let package = rest.split(['.', '\'']).next().unwrap_or(rest);
        return Err(interpreter.lacks(package, "it is not installed"));
    }
    if !output.status.success() {
        let reason = if complaint.is_empty() { &output.status.to_string() } else { complaint };
        return Err(Error::new(&name, reason));
    }
    let sample = serde_json::from_str(printed).ok().as_ref().and_then(wire::read);
    let reason = "its type is nested too deeply, or has a dtype that cannot be drawn";
    let sample = sample.ok_or_else(|| Error::new(&name, reason))?;
    sample.validate().map_err(|error| error.under(format_args!("{}: ", name)))?;
    Ok(sample)
}
