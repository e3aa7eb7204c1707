//! Packs the known findings and this crate's source into the command, so that an installed one
//! needs no checkout. `src/cli/home.rs` unpacks them.

use std::{env, fs, path::Path};

const PACKED: [&str; 10] = [
    ".cargo",
    "Cargo.toml",
    "Cargo.lock",
    "build.rs",
    "src",
    "fuzz/build.rs",
    "fuzz/lean.c",
    "findings",
    "dictionaries",
    "corpus",
];

fn list(path: &Path, files: &mut Vec<String>) {
    if let Ok(entries) = fs::read_dir(path) {
        entries.flatten().for_each(|entry| list(&entry.path(), files));
    } else if !path.starts_with("corpus") || path.extension().is_some_and(|kind| kind == "seed") {
        files.extend(path.to_str().map(str::to_owned));
    }
}

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    // A developer's build reads the checkout, and must not be redone for every new finding.
    let is_checkout = Path::new(".git").exists() && !Path::new(".cargo-ok").exists();
    let is_debug = env::var("PROFILE").is_ok_and(|profile| profile == "debug");
    let is_developers = is_checkout && is_debug && env::var_os("CARGO_FEATURE_WHEEL").is_none();
    let mut files = Vec::new();
    if env::var_os("CARGO_FEATURE_CLI").is_some() && !is_developers {
        for path in PACKED.iter().filter(|path| Path::new(path).exists()) {
            list(Path::new(path), &mut files);
            // The corpus folder changes with every run of the fuzzer, so only its seeds are watched.
            let is_seed = |file: &&String| file.starts_with("corpus");
            let watched = match *path {
                "corpus" => files.iter().filter(is_seed).map(String::as_str).collect(),
                other => vec![other],
            };
            watched.iter().for_each(|path| println!("cargo::rerun-if-changed={path}"));
        }
    }
    files.sort();
    let entry = |path: &String| {
        format!(
            "({path:?}, include_bytes!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/\", {path:?}))),\n"
        )
    };
    let out = Path::new(&env::var_os("OUT_DIR").expect("cargo sets it")).join("packed.rs");
    fs::write(out, format!("&[{}]", String::from_iter(files.iter().map(entry))))
        .expect("the build folder can be written");
}
