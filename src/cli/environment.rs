//! What every process of a run must agree on, which reaches children as environment variables.

use std::{
    ffi::{OsStr, OsString},
    os::unix::process::CommandExt,
    path::PathBuf,
    process::Command,
    time::Duration,
};

use super::{baseline::Baselines, setting::Setting};
#[cfg(feature = "awkward")]
use crate::subjects::python::{Fix, Interpreter};
use crate::{
    Error, Result,
    findings::{KnownFindings, known::KNOWN_VARIABLE},
    installation,
    properties::Target,
    session::{
        REFER_VARIABLE,
        judge::{FIXES_VARIABLE, MENDED_VARIABLE},
        pin::{self, Pin},
    },
    subjects::python::{BASELINE_VARIABLE, PYTHON_VARIABLE, TIMEOUT_VARIABLE},
};

/// The folders of findings that a run reads by default, and some more.
pub(super) struct KnownFolders {
    pub paths: Vec<PathBuf>,
    /// Deleted when the run ends.
    _unpacked: Option<tempfile::TempDir>,
}

impl KnownFolders {
    pub fn new(more: &[PathBuf]) -> Result<Self> {
        let mut paths = KnownFindings::default_folders();
        let uses_defaults = std::env::var_os(KNOWN_VARIABLE).is_none();
        let unpacked = if uses_defaults { super::home::findings()? } else { None };
        paths.extend(unpacked.iter().map(|scratch| scratch.path().join("findings")));
        paths.extend(more.iter().cloned());
        Ok(Self { paths, _unpacked: unpacked })
    }
}

pub(super) struct Environment {
    pub known: KnownFindings,
    pub pin: Pin,
    /// How long one case may take before it counts as a hang.
    pub timeout: Duration,
    pub baselines: Baselines,
    #[cfg(feature = "awkward")]
    pub fixes: Vec<Fix>,
    /// Whether they are always on.
    #[cfg(feature = "awkward")]
    pub is_mended: bool,
    variables: Vec<(&'static str, OsString)>,
    _folders: Option<KnownFolders>,
}

impl Environment {
    pub fn new(setting: &Setting) -> Result<Self> {
        let needs_folders = !setting.no_known || setting.mended;
        let folders = needs_folders.then(|| KnownFolders::new(&setting.known)).transpose()?;
        let with_fixes = folders.as_ref().map_or(&[][..], |folders| &folders.paths);
        let known = if setting.no_known { &[][..] } else { with_fixes };
        let join = |paths| {
            std::env::join_paths(paths).map_err(|error| Error::new("--known", error.to_string()))
        };
        let baselines = Baselines::new(&setting.baseline)?;

        let mut variables = setting.variables.clone();
        variables.push((KNOWN_VARIABLE, join(known)?));
        variables.push((TIMEOUT_VARIABLE, setting.timeout.as_secs_f64().to_string().into()));
        variables.extend(setting.python.clone().map(|python| (PYTHON_VARIABLE, python.into())));
        variables.extend(setting.pin().0.map(|pattern| (pin::VARIABLE, pattern.into())));
        variables.extend(baselines.python.clone().map(|python| (BASELINE_VARIABLE, python.into())));
        if setting.mended {
            variables.extend([(MENDED_VARIABLE, "1".into()), (FIXES_VARIABLE, join(with_fixes)?)]);
        }
        let findings = KnownFindings::read(with_fixes)?;
        Ok(Self {
            pin: setting.pin(),
            timeout: setting.timeout,
            baselines,
            #[cfg(feature = "awkward")]
            fixes: Fix::all_of(&findings),
            #[cfg(feature = "awkward")]
            is_mended: setting.mended,
            known: if setting.no_known { KnownFindings::default() } else { findings },
            variables,
            _folders: folders,
        })
    }

    /// The Python that the children use.
    #[cfg(feature = "awkward")]
    pub fn interpreter(&self) -> Interpreter {
        let chosen = self.variables.iter().find(|(name, _)| *name == PYTHON_VARIABLE);
        chosen.map_or_else(Interpreter::find, |(_, python)| Interpreter::chosen(python.as_ref()))
    }

    /// A program that runs `target`, or others with the same kind of subject.
    pub fn command(&self, program: impl AsRef<OsStr>, target: &Target) -> Command {
        let mut command = Command::new(program);
        command.envs(self.variables.iter().cloned());
        if self.baselines.build_for(target).is_some() {
            command.env(REFER_VARIABLE, "1").env_remove(BASELINE_VARIABLE);
        }
        if !target.needs_python() {
            command.env_remove(BASELINE_VARIABLE);
        }
        command
    }

    /// This program again, as `child TASK`.
    pub fn child(&self, task: &str, target: &Target) -> Result<Command> {
        let mut command;
        if let Some(python) = installation::wheels_python() {
            command = self.command(python, target);
            // With -P, a folder named awkward_fuzz in the working folder is not taken for the package.
            command.args(["-P", "-m", "awkward_fuzz"]);
        } else {
            // The link in /proc still works after a rebuild has replaced the file.
            let link = PathBuf::from("/proc/self/exe");
            let program = if link.exists() { Ok(link) } else { std::env::current_exe() };
            let program = program.map_err(|error| Error::new("awkward-fuzz", error.to_string()))?;
            command = self.command(program, target);
            command.arg0("awkward-fuzz");
        }
        command.args(["child", task]);
        Ok(command)
    }

    /// Another build as `child`, with no findings, fixes or baseline of its own.
    pub fn plain_child_of(&self, build: impl AsRef<OsStr>, target: &Target) -> Command {
        let mut command = self.command(build, target);
        command.env(KNOWN_VARIABLE, "").env_remove(MENDED_VARIABLE).arg("child");
        command
    }
}
