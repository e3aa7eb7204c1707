//! Finds a cargo-fuzz project, and builds its targets.

use std::{
    collections::BTreeSet,
    path::{Path, PathBuf},
    process::Command,
    time::Duration,
};

use cargo_metadata::Metadata;

use crate::{
    Error, Result,
    cli::{
        cargo, extra, home,
        process::{Next, Process},
    },
    properties::Target,
};

pub(super) struct Project {
    pub folder: PathBuf,
}

impl Project {
    pub fn find(given: Option<&Path>, targets: &[&Target]) -> Result<Self> {
        let source = |target: &&Target| format!("fuzz_targets/{}.rs", target.name());
        let missing =
            |folder: &Path| targets.iter().map(source).find(|file| !folder.join(file).exists());
        let folder = match given {
            Some(folder) => folder.to_owned(),
            None if missing(Path::new("fuzz")).is_none() => "fuzz".into(),
            None => home::source()?.join("fuzz"),
        };
        if let Some(file) = missing(&folder) {
            let reason = format!("it has no {file}; name the cargo-fuzz project with --fuzz-dir");
            return Err(Error::new(folder.display().to_string(), reason));
        }
        Ok(Self { folder: folder.canonicalize().unwrap_or(folder) })
    }

    /// The folder above, where the toolchain file and the dictionaries are.
    pub fn root(&self) -> &Path {
        self.folder.parent().unwrap_or(&self.folder)
    }

    /// The folder with a corpus for each target.
    pub fn corpora(&self) -> PathBuf {
        self.folder.join("corpus")
    }

    fn output(&self, program: &str, arguments: &[&str], advice: &str) -> Result<String> {
        let output = Command::new(program).args(arguments).current_dir(&self.folder).output();
        let reason = match output {
            Ok(output) if output.status.success() => {
                return Ok(String::from_utf8_lossy(&output.stdout).into_owned());
            }
            Ok(output) => String::from_utf8_lossy(&output.stderr)
                .lines()
                .next()
                .unwrap_or("it failed")
                .to_owned(),
            Err(error) => error.to_string(),
        };
        Err(Error::new(format!("{program} {}", arguments[0]), format!("{reason}; {advice}")))
    }

    /// Builds the targets and gives the folder that they are in.
    pub fn build(&self, targets: &[&Target], sanitizer: &str) -> Result<PathBuf> {
        let compiler = self.output("cargo", &["-vV"], "install Rust from https://rustup.rs")?;
        self.output("cargo", &["fuzz", "--version"], "install it with: cargo install cargo-fuzz")?;
        let host =
            compiler.lines().find_map(|line| line.strip_prefix("host: ")).unwrap_or_default();
        let metadata = cargo::metadata(&self.folder).map_err(|reason| {
            Error::new("cargo metadata", format!("{reason}; mend the fuzz project"))
        })?;
        let features = required_features(&metadata, targets);

        // cargo-fuzz builds one target or all, and all at once use every core.
        let names: Vec<_> = if targets.len() > 3 {
            vec![None]
        } else {
            targets.iter().map(|target| Some(target.name())).collect()
        };
        for name in names {
            let mut command = Command::new("cargo");
            command.args([
                "fuzz",
                "build",
                "--sanitizer",
                sanitizer,
                "--target",
                host,
                "--fuzz-dir",
            ]);
            command.arg(&self.folder).args(name).current_dir(self.root());
            if name.is_none() {
                // See `.cargo/rustc-wrapper`.
                command.env("AWKWARD_FUZZ_BUILD_ALL", "1");
            }
            if !features.is_empty() {
                command.args(["--no-default-features", "--features", &features]);
            }
            match Process::spawn(&mut command)?.next(Duration::MAX) {
                Next::Exited(status) if status.success() => {}
                Next::Interrupted => return Err(Error::new("cargo fuzz build", "interrupted")),
                _ => {
                    return Err(Error::new(
                        "cargo fuzz build",
                        "it failed; its messages are above",
                    ));
                }
            }
        }
        Ok(metadata.target_directory.as_std_path().join(host).join("release"))
    }
}

/// The cargo features to build the targets with, or none for the project's default. Building without
/// `arrow` saves ten minutes. With it, the default shares its build with a bare `cargo fuzz run`.
fn required_features(metadata: &Metadata, targets: &[&Target]) -> String {
    let features: BTreeSet<_> = (metadata.packages.iter())
        .flat_map(|package| &package.targets)
        .filter(|binary| targets.iter().any(|target| binary.name == target.name()))
        .flat_map(|binary| binary.required_features.iter().map(String::as_str))
        .collect();
    // One build then serves all of this command's targets.
    if features.contains(extra::FEATURE)
        || features.contains("arrow") && cfg!(feature = "arrow-extra")
    {
        return format!("{},awkward", extra::FEATURE);
    }
    if features.contains("arrow") { String::new() } else { Vec::from_iter(features).join(",") }
}
