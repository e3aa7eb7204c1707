//! Finds the Python that has the subjects, and says how to mend one that lacks something.

use std::path::{Path, PathBuf};

use crate::{Error, installation};

pub(crate) const VARIABLE: &str = "AWKWARD_FUZZ_PYTHON";

/// The engines besides PyArrow, which `scripts/setup` installs only if it is asked to.
const OPTIONAL_ENGINES: [&str; 3] = ["duckdb", "datafusion", "polars"];

#[derive(Clone)]
pub(crate) struct Interpreter {
    pub program: PathBuf,
    is_chosen: bool,
}

impl Interpreter {
    /// The one in `AWKWARD_FUZZ_PYTHON`; or else the one that the wheel is installed in; or else the
    /// one that an OSS-Fuzz build puts beside the program; or else a `.venv` there, in this crate or
    /// in the working folder; or else `python3`.
    pub fn find() -> Self {
        if let Some(chosen) = std::env::var_os(VARIABLE).filter(|chosen| !chosen.is_empty()) {
            return Self::chosen(Path::new(&chosen));
        }
        if let Some(installed_in) = installation::wheels_python() {
            return Self::chosen(installed_in);
        }
        let beside_program = std::env::current_exe().unwrap_or_default().with_file_name("");
        let places = [Some(&*beside_program), installation::checkout(), Some(Path::new("."))];
        let environments = places.into_iter().flatten().map(|place| place.join(".venv"));
        let found = (std::iter::once(beside_program.join("python")).chain(environments))
            .map(|environment| environment.join("bin/python"))
            .find(|program| program.exists());
        Self { program: found.unwrap_or_else(|| "python3".into()), is_chosen: false }
    }

    /// A Python, or a virtual environment.
    pub fn chosen(path: &Path) -> Self {
        let program = if path.is_dir() { path.join("bin/python") } else { path.to_owned() };
        Self { program, is_chosen: true }
    }

    pub fn cannot_start(&self, reason: impl std::fmt::Display) -> Error {
        let advice = match installation::checkout() {
            Some(_) => "run scripts/setup, or name a Python 3.11 or later with --python",
            None => "name a Python 3.11 or later with --python",
        };
        Error::new(self.program.display().to_string(), format!("{reason}; {advice}"))
    }

    pub fn lacks(&self, package: &str, reason: &str) -> Error {
        let program = self.program.display().to_string();
        let setup = installation::checkout().map(|checkout| checkout.join("scripts/setup"));
        let command = match setup.filter(|setup| !self.is_chosen && setup.exists()) {
            Some(setup) => shell_word(&setup.display().to_string()) + flag_of_setup(package),
            None => format!("{} -m pip install {package}", shell_word(&program)),
        };
        let reason = reason.lines().next().unwrap_or_default();
        Error::new(program, format!("cannot import {package} ({reason}); run: {command}"))
    }
}

fn flag_of_setup(package: &str) -> &'static str {
    if OPTIONAL_ENGINES.contains(&package) { " --engines" } else { "" }
}

fn shell_word(text: &str) -> String {
    if text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"/._-".contains(&byte)) {
        return text.to_owned();
    }
    format!("'{}'", text.replace('\'', r"'\''"))
}
