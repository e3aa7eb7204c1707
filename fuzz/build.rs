//! Links `lean.c` into the targets on arrays, and has it wrap each function that it names.

use std::{env, fs};

fn main() {
    println!("cargo::rerun-if-changed=fuzz_targets");
    let is_linux = env::var("CARGO_CFG_TARGET_OS").is_ok_and(|system| system == "linux");
    if !is_linux || env::var_os("CARGO_CFG_FUZZING").is_none() {
        return;
    }
    let source = concat!(env!("CARGO_MANIFEST_DIR"), "/lean.c");
    let names = include_str!("lean.c").split("__wrap_").skip(1);
    let wraps = names.filter_map(|rest| Some(format!(",--wrap={}", rest.split_once('(')?.0)));
    let wraps = format!("-Wl{}", String::from_iter(wraps));
    for file in fs::read_dir("fuzz_targets").expect("it is in this package").flatten() {
        let name = file.file_name();
        let target = name.to_str().and_then(|name| name.strip_suffix(".rs"));
        if let Some(target) = target.filter(|target| !target.starts_with("self_")) {
            for argument in ["-O3", "-fPIC", source, &wraps] {
                println!("cargo::rustc-link-arg-bin={target}={argument}");
            }
        }
    }
}
