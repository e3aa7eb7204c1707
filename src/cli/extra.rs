//! Targets whose crates are slow to build. A run that names one goes on in a build that has it.

use std::{os::unix::process::CommandExt, process::Command};

use super::{home, select::Targets, terminal::warn};
use crate::{
    Error, Result,
    findings::condition::matches,
    installation,
    properties::{ALL, features_by_target},
};

pub(super) const FEATURE: &str = "arrow-extra";

/// Those that this command lacks, though it has the other targets on arrow-rs.
pub(super) fn lacking(targets: Targets) -> Vec<String> {
    let is_ours = std::ptr::eq(targets, ALL) && installation::wheels_python().is_none();
    if !is_ours || !cfg!(feature = "arrow") || cfg!(feature = "arrow-extra") {
        return Vec::new();
    }
    let extra = features_by_target().filter(|(_, features)| features.contains(&FEATURE));
    extra.map(|(name, _)| name).collect()
}

#[derive(Debug, PartialEq)]
enum Wish {
    Nothing,
    /// A pattern matches targets of both kinds, or there is none.
    AmongOthers,
    Named,
}

fn wish(built: &[&str], lacking: &[String], patterns: &[String]) -> Wish {
    let asking =
        patterns.iter().filter(|pattern| lacking.iter().any(|name| matches(pattern, name)));
    let asking = Vec::from_iter(asking);
    if asking.iter().any(|pattern| !built.iter().any(|name| matches(pattern, name))) {
        Wish::Named
    } else if !asking.is_empty() || patterns.is_empty() && !lacking.is_empty() {
        Wish::AmongOthers
    } else {
        Wish::Nothing
    }
}

/// Starts the same command line in a build with the feature, if a pattern matches only what that adds.
pub(super) fn turn_on_if_named(targets: Targets, patterns: &[String]) -> Result<()> {
    let (built, lacking) = (Vec::from_iter(targets.iter().map(|it| it.name())), lacking(targets));
    match wish(&built, &lacking, patterns) {
        Wish::Named => return start_again(),
        Wish::AmongOthers => warn(format_args!(
            "left out unless named, since they are slow to build: {}",
            lacking.join(", ")
        )),
        Wish::Nothing => {}
    }
    Ok(())
}

fn start_again() -> Result<()> {
    warn(format_args!(
        "building this command with --features {FEATURE}, which takes minutes the first time"
    ));
    let mut cargo = Command::new("cargo");
    let source = home::source()?;
    cargo
        .args(["run", "--features", FEATURE])
        .args((!cfg!(debug_assertions)).then_some("--release"));
    // The run keeps its folder, so cargo must be told of the checkout's own settings, such as a `[patch]`.
    cargo
        .arg("--manifest-path")
        .arg(source.join("Cargo.toml"))
        .arg("--config")
        .arg(source.join(".cargo/config.toml"));
    let error = cargo.arg("--").args(std::env::args_os().skip(1)).exec();
    Err(Error::new("cargo run", format!("{error}; install Rust from https://rustup.rs")))
}

#[cfg(test)]
mod tests {
    use super::{Wish, wish};

    #[test]
    fn only_a_pattern_that_matches_nothing_else_starts_a_build() {
        let of = |patterns: &[&str]| {
            let patterns = Vec::from_iter(patterns.iter().map(|pattern| pattern.to_string()));
            wish(&["roundtrip_arrow", "arrow_cast"], &["roundtrip_avro".into()], &patterns)
        };
        assert_eq!(of(&["arrow_cast", "roundtrip_avro"]), Wish::Named);
        assert_eq!(of(&["*avro"]), Wish::Named);
        assert_eq!(of(&["roundtrip_*"]), Wish::AmongOthers);
        assert_eq!(of(&[]), Wish::AmongOthers);
        assert_eq!(of(&["arrow_*", "misspelt"]), Wish::Nothing);
    }
}
