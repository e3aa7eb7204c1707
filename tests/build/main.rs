//! What shapes a cargo-fuzz build: the wrapper around rustc, and the C that is linked in.

#[cfg(target_os = "linux")]
mod lean;
mod wrapper;

use std::{path::Path, process::Command};

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn output(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}
