//! The text of this crate's cargo-fuzz project, which the checkout and an installed command share.

use crate::properties::{ALL, Target, UNLISTED};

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
    let features = match name.split('_').next() {
        _ if name == "awkward_interop" => "required-features = [\"arrow\", \"awkward\"]\n",
        Some("awkward" | "python") => "required-features = [\"awkward\"]\n",
        Some("arrow" | "roundtrip") => "required-features = [\"arrow\"]\n",
        _ => "",
    };
    format!(
        "\n[[bin]]\nname = \"{name}\"\npath = \"fuzz_targets/{name}.rs\"\ntest = false\ndoc = false\n{features}"
    )
}

/// The libFuzzer flags that suit a target, by name and value.
pub(crate) fn flags(target: &Target) -> &'static [(&'static str, u32)] {
    if target.is_rust() {
        // A run is short and has thousands of edges. Weighing how rare each is takes three times as
        // long as the run, and counting their hits fills the corpus with large arrays.
        &[("max_len", 4096), ("entropic", 0), ("use_counters", 0), ("reduce_inputs", 0)]
    } else {
        // The guide weighs the inputs itself.
        &[("max_len", 4096), ("entropic", 0)]
    }
}

/// The same as the file `<name>.options` of ClusterFuzz.
pub fn options(target: &Target) -> String {
    let lines = flags(target).iter().map(|(name, value)| format!("{name} = {value}\n"));
    format!("[libfuzzer]\n{}", String::from_iter(lines))
}
