//! The text of this crate's cargo-fuzz project, which the checkout and an installed command share.

use crate::properties::{ALL, Target, UNLISTED, features_by_target};

/// The targets that have a fuzz target.
pub fn targets() -> impl Iterator<Item = &'static Target> {
    ALL.iter().chain(UNLISTED).copied()
}

/// The file `fuzz_targets/<name>.rs`.
pub fn source(target: &Target) -> String {
    let constant = target.name().to_uppercase();
    format!("#![no_main]\n\nawkward_fuzz::fuzz_target!(awkward_fuzz::properties::{constant});\n")
}

/// A fuzz target's entry in `Cargo.toml`.
pub fn binary(name: &str) -> String {
    let features = match features_by_target().find(|(target, _)| target == name) {
        Some((_, features)) => format!("required-features = {features:?}\n"),
        None => String::new(),
    };
    format!(
        "\n[[bin]]\nname = \"{name}\"\npath = \"fuzz_targets/{name}.rs\"\ntest = false\ndoc = false\n{features}"
    )
}

/// The libFuzzer flags that suit the targets on arrays. `fuzz/lean.c` makes them their defaults, but
/// for `max_len`, which is libFuzzer's own and which `tmin` does not take.
///
/// A run is short and has thousands of edges. Weighing how rare each is takes three times as long as
/// the run, and counting their hits fills the corpus with large arrays.
pub(crate) const FLAGS: [(&str, u32); 4] =
    [("max_len", 4096), ("entropic", 0), ("use_counters", 0), ("reduce_inputs", 0)];

/// The file `<name>.options` of ClusterFuzz.
pub fn options(_target: &Target) -> String {
    let lines = FLAGS.iter().map(|(name, value)| format!("{name} = {value}\n"));
    format!("[libfuzzer]\n{}", String::from_iter(lines))
}
