//! The real targets, their corpus and the known findings. It grows with those folders by itself.

mod built;
mod corpus;
mod findings;
mod reproducers;

use std::{
    path::{Path, PathBuf},
    process::Command,
};

use awkward_fuzz::findings::KnownFindings;
use serde_json::Value as Json;

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn known() -> KnownFindings {
    let folders = entries(&root().join("findings")).into_iter().filter(|path| path.is_dir());
    KnownFindings::read(folders.filter(|folder| is_built(&folder.join("case.json")))).unwrap()
}

/// False only for a case of a target that needs `arrow-extra`, in a build without it.
fn is_built(case: &Path) -> bool {
    let text = std::fs::read_to_string(case).unwrap_or_default();
    let extra = ["roundtrip_avro", "roundtrip_flight", "roundtrip_parquet_async"];
    cfg!(feature = "arrow-extra") || !extra.iter().any(|target| text.contains(target))
}

#[test]
#[cfg_attr(
    not(feature = "arrow-extra"),
    ignore = "their findings and corpora need --features arrow-extra"
)]
fn avro_flight_and_async_parquet_are_among_the_targets() {
    assert!(awkward_fuzz::properties::ALL.iter().any(|target| target.name() == "roundtrip_avro"));
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

fn command(name: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_awkward-fuzz"));
    command.arg(name).current_dir(root()).env_remove("AWKWARD_FUZZ_KNOWN");
    command
}

/// The result of each file. It goes through the command, since some cases crash their process.
fn replay(files: &[PathBuf]) -> Vec<Json> {
    let output = command("replay").arg("--json").args(files).output().unwrap();
    let lines = String::from_utf8(output.stdout).unwrap();
    let results: Vec<_> = lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(results.len(), files.len(), "{}", String::from_utf8_lossy(&output.stderr));
    results
}

/// Fails with all the problems at once.
#[track_caller]
fn assert_none(problems: impl IntoIterator<Item = String>) {
    let problems = Vec::from_iter(problems);
    assert!(problems.is_empty(), "\n{}", problems.join("\n\n"));
}

#[test]
fn the_default_check_finds_nothing_new() {
    let out = tempfile::tempdir().unwrap();
    let output = command("check").arg("--out").arg(out.path()).output().unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    assert_eq!(output.status.code(), Some(0), "{text}");
    for target in awkward_fuzz::properties::ALL {
        let is_its_row = |line: &str| line.split_whitespace().take(2).eq([target.name(), "200"]);
        assert!(text.lines().any(is_its_row), "{text}");
    }
}
