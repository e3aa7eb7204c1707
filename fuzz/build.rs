//! Links the targets on arrays without libFuzzer's tracing of comparisons.
//!
//! The tracing takes a quarter of their time. It remembers only the last few comparisons, which
//! are the oracle's, and looks for their operands in the input, which holds choices and not values.
//! `--no-trace-compares` would do the same, but each user would have to know of it, and the
//! `self_*` targets, which parse text, do profit.

use std::{env, fs};

const HOOKS: [&str; 10] = [
    "cmp1",
    "cmp2",
    "cmp4",
    "cmp8",
    "const_cmp1",
    "const_cmp2",
    "const_cmp4",
    "const_cmp8",
    "switch",
    "pc_indir",
];

fn main() {
    println!("cargo::rerun-if-changed=fuzz_targets");
    let is_linux = env::var("CARGO_CFG_TARGET_OS").is_ok_and(|system| system == "linux");
    if !is_linux || env::var_os("CARGO_CFG_FUZZING").is_none() {
        return;
    }
    // Not in Rust, where it would be instrumented itself.
    let source = format!("{}/untraced.c", env::var("OUT_DIR").expect("cargo sets it"));
    let empty = |hook| format!("void __wrap___sanitizer_cov_trace_{hook}(void) {{}}\n");
    fs::write(&source, HOOKS.map(empty).concat()).expect("the build folder can be written");
    let wraps = HOOKS.map(|hook| format!(",--wrap=__sanitizer_cov_trace_{hook}")).concat();
    for file in fs::read_dir("fuzz_targets").expect("it is in this package").flatten() {
        let name = file.file_name();
        let target = name.to_str().and_then(|name| name.strip_suffix(".rs"));
        if let Some(target) = target.filter(|target| !target.starts_with("self_")) {
            for argument in ["-O2", &source, &format!("-Wl{wraps}")] {
                println!("cargo::rustc-link-arg-bin={target}={argument}");
            }
        }
    }
}
