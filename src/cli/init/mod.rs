//! `awkward-fuzz init`.

use std::{
    fs,
    path::{Path, PathBuf},
};

use cargo_metadata::{Package, TargetKind};
use clap::Args;
use serde_json::Value as Json;

use super::{cargo, exit::Exit, folder::cannot_write, home, terminal::say, type_of};
use crate::{Check, Error, Result, session::fuzz_project};

const TARGET: &str = "#![no_main]

use array_fuzz::{CHECK, property};

libfuzzer_sys::fuzz_target!(|input: &[u8]| CHECK.fuzz(input, property));
";

#[derive(Args)]
pub(super) struct InitArguments {
    /// The Awkward type of the arrays [default: any]
    #[arg(long = "type", value_name = "T")]
    of_type: Option<String>,
    /// The type of the data in a Parquet or Feather file, or in a file with a form or a type string
    #[arg(long, value_name = "FILE", conflicts_with = "of_type")]
    type_of: Option<PathBuf>,
    /// The Python that reads a Parquet or Feather file for --type-of [default: as for check]
    #[arg(long, value_name = "PATH")]
    python: Option<PathBuf>,
    /// Depend on awkward-fuzz at this git URL [default: on its source on this machine]
    #[arg(long, value_name = "URL")]
    git: Option<String>,
    /// The new project's folder, inside the crate's
    #[arg(long, value_name = "NAME", default_value = "fuzz", value_parser = plain_name)]
    fuzz_dir: String,
}

fn plain_name(text: &str) -> Result<String, &'static str> {
    let is_plain = text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte));
    (is_plain && !text.is_empty())
        .then(|| text.to_owned())
        .ok_or("expected letters, digits, - and _")
}

pub(super) fn run(arguments: InitArguments) -> Result<Exit> {
    let name = arguments.fuzz_dir;
    if Path::new(&name).symlink_metadata().is_ok() {
        let reason =
            "it exists, and init overwrites nothing; choose another folder with --fuzz-dir";
        return Err(Error::new(name, reason));
    }
    let dependency = dependency_on_this_crate()?;
    let from_file = arguments.type_of.map(|path| type_of::read(&path, arguments.python.as_deref()));
    let check = match from_file.transpose()?.or(arguments.of_type) {
        Some(text) => Check::of_type(&text)
            .map(|_| format!("Check::of_type({text:?}).expect(\"the type is valid\")"))?,
        None => "Check::new(awkward_fuzz::Config::default())".to_owned(),
    };
    let place = match arguments.git {
        Some(url) => format!("git = {}", Json::from(url)),
        None => format!("path = {}", Json::from(home::source()?.to_string_lossy())),
    };
    let manifest = format!(
        "[package]\nname = \"array-fuzz\"\nversion = \"0.0.0\"\nedition = \"2024\"\npublish = false\n\n\
         [package.metadata]\ncargo-fuzz = true\n\n\
         # It stands apart from any workspace around it.\n[workspace]\n\n\
         [dependencies]\n# The feature \"arrow\" adds arrays of the arrow crate.\n\
         awkward-fuzz = {{ {place}, default-features = false, features = [\"harness\"] }}\n\
         libfuzzer-sys = \"0.4.13\"\n{dependency}{}",
        fuzz_project::binary("arrays")
    );
    let files = [
        ("Cargo.toml", manifest.as_str()),
        (".gitignore", "/artifacts\n/corpus\n/coverage\n/target\n"),
        ("src/lib.rs", &include_str!("property.rs.in").replace("@CHECK@", &check)),
        ("fuzz_targets/arrays.rs", TARGET),
    ];
    // The project appears whole or not at all.
    let write = || {
        let draft = tempfile::tempdir_in(".")?;
        let project = draft.path().join("project");
        ["src", "fuzz_targets"]
            .iter()
            .try_for_each(|folder| fs::create_dir_all(project.join(folder)))?;
        files.iter().try_for_each(|(file, contents)| fs::write(project.join(file), contents))?;
        fs::rename(project, &name)
    };
    write().map_err(|error| cannot_write(Path::new(&name), &error, "--fuzz-dir"))?;
    let option = if name == "fuzz" { String::new() } else { format!(" --fuzz-dir={name}") };
    say(format_args!(
        "Wrote {name}/. Call your code in {name}/src/lib.rs, and then run either of:\n\n    \
         cargo test --manifest-path={name}/Cargo.toml\n    cargo fuzz run --sanitizer none{option} arrays"
    ));
    Ok(Exit::Clean)
}

/// The line that depends on the crate in this folder, if it is a library.
fn dependency_on_this_crate() -> Result<String> {
    let error = |reason: &str| Error::new("Cargo.toml", reason);
    let manifest = Path::new("Cargo.toml").canonicalize();
    let manifest =
        manifest.map_err(|_| error("there is none here; run init in your crate's folder"))?;
    let metadata = cargo::metadata(Path::new(".")).map_err(|reason| error(&reason))?;
    let is_here = |package: &&Package| {
        package.manifest_path.canonicalize().is_ok_and(|path| path == manifest)
    };
    let package = metadata.packages.iter().find(is_here);
    let package =
        package.ok_or_else(|| error("it has no package; run init in a member's folder"))?;
    let mut kinds = package.targets.iter().flat_map(|target| &target.kind);
    if !kinds.any(|kind| matches!(kind, TargetKind::Lib | TargetKind::RLib)) {
        return Ok(String::new());
    }
    Ok(format!("{} = {{ path = \"..\" }}\n", package.name))
}
