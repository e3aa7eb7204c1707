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
