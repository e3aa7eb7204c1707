//! Lets a test compile source against the crates that cargo has already built.

use std::{path::Path, process::Command};

use serde_json::Value as Json;

/// The flags for rustc.
pub fn crates(root: &Path, is_wanted: fn(&str) -> bool) -> Vec<String> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--lib", "--message-format=json"]);
    cargo.args(cfg!(feature = "arrow-extra").then_some("--features=arrow-extra"));
    let output = cargo.current_dir(root).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let mut flags = Vec::new();
    for message in serde_json::Deserializer::from_slice(&output.stdout).into_iter::<Json>() {
        let message = message.unwrap();
        let name = message["target"]["name"].as_str().filter(|name| is_wanted(name));
        if let (Some(name), Some(library)) = (name, message["filenames"][0].as_str()) {
            let folder = Path::new(library).parent().unwrap().display();
            let deps =
                format!("-Ldependency={}/deps", folder.to_string().trim_end_matches("/deps"));
            flags.extend([format!("--extern={name}={library}"), deps]);
        }
    }
    flags
}
