//! From names and patterns to targets.

use crate::{
    Error, Result,
    findings::condition::matches,
    installation,
    properties::{ALL, Target, UNLISTED, features_by_target},
};

/// All that a command has.
pub(super) type Targets = &'static [&'static Target];

/// The targets that match any of the patterns, or all if there is none.
pub(super) fn select(targets: Targets, patterns: &[String]) -> Result<Vec<&'static Target>> {
    let is_unmatched =
        |pattern: &&String| !targets.iter().any(|target| matches(pattern, target.name()));
    if let Some(pattern) = patterns.iter().find(is_unmatched) {
        return Err(Error::new(format!("{pattern:?}"), why_missing(targets, pattern)));
    }
    if targets.is_empty() {
        let reason = "this build has no targets; build it with the features arrow or awkward";
        return Err(Error::new("awkward-fuzz", reason));
    }
    let is_chosen = |target: &&Target| {
        patterns.is_empty() || patterns.iter().any(|pattern| matches(pattern, target.name()))
    };
    Ok(targets.iter().copied().filter(is_chosen).collect())
}

/// The targets whose subject few environments have, and that a run can do without.
const OPTIONAL: [&str; 1] = ["awkward_numba"];

/// Those that are left out if they cannot run: the optional ones, unless named exactly or alone,
/// and those on the engines in a run of all targets.
pub(super) fn dispensable(targets: &[&'static Target], patterns: &[String]) -> Vec<&'static str> {
    let is_named = |name: &str| patterns.iter().any(|pattern| pattern == name);
    let is_of_all = patterns.iter().all(|pattern| pattern == "*")
        && targets.iter().any(|target| !target.is_engine());
    let engines = targets.iter().filter(|target| is_of_all && target.is_engine());
    let optional = OPTIONAL.into_iter().filter(|name| targets.len() > 1 && !is_named(name));
    optional.chain(engines.map(|target| target.name())).collect()
}

/// The target that a case file or a child is told of.
pub(super) fn find(targets: Targets, name: &str) -> Result<&'static Target> {
    match UNLISTED.iter().find(|target| target.name() == name) {
        Some(target) => Ok(target),
        None => Ok(select(targets, &[name.to_owned()])?[0]),
    }
}

fn why_missing(targets: Targets, pattern: &str) -> String {
    let is_built = |name: &str| UNLISTED.iter().any(|target| target.name() == name);
    let lacking = features_by_target().find(|(name, _)| matches(pattern, name) && !is_built(name));
    // Someone else's command has targets of its own.
    let Some((_, features)) = lacking.filter(|_| std::ptr::eq(targets, ALL)) else {
        let names = Vec::from_iter(targets.iter().map(|target| target.name()));
        return format!("there is no such target; choose from {}", names.join(", "));
    };
    let lack = match installation::wheels_python() {
        Some(_) => "the wheel lacks it, since its subject is compiled in".to_owned(),
        None => format!("this build lacks it, since it needs --features {}", features.join(",")),
    };
    format!(
        "{lack}; for a command with every target, install Rust (https://rustup.rs) and run \
         `cargo install --locked --path .` in a checkout of awkward-fuzz"
    )
}
