//! `awkward-fuzz init`. `scripts/test-install` builds and fuzzes what it writes.

use crate::{Folder, assert_says, root};

fn user_crate() -> Folder {
    let folder = Folder::new();
    folder.write("Cargo.toml", "[package]\nname = \"my-lists\"\nedition = \"2021\"\n");
    folder.write("src/lib.rs", "");
    folder
}

fn dependencies(folder: &Folder, manifest: &str) -> serde_json::Value {
    let arguments =
        ["metadata", "--quiet", "--no-deps", "--format-version=1", "--manifest-path", manifest];
    let metadata: serde_json::Value =
        serde_json::from_str(&folder.run(env!("CARGO"), &arguments, 0)).unwrap();
    metadata["packages"][0]["dependencies"].clone()
}

#[test]
fn the_project_depends_on_both_crates_and_its_test_passes() {
    let folder = user_crate();
    assert_says(
        &folder.command(&["init", "--type", r#"var * {"\"\\@": int8}"#], 0),
        "cargo fuzz run",
    );
    let dependencies = dependencies(&folder, "fuzz/Cargo.toml");
    assert_eq!(dependencies[0]["path"], root().to_str().unwrap());
    assert_eq!(dependencies[2]["name"], "my-lists");

    let crates = crate::built::crates(root(), |name| name == "awkward_fuzz");
    let flags = ["--edition=2024", "--test", "fuzz/src/lib.rs", "-Dwarnings"].into_iter();
    folder.run("rustc", &Vec::from_iter(flags.chain(crates.iter().map(String::as_str))), 0);
    assert_says(&folder.run(folder.path().join("lib"), &[], 0), "1 passed");
}

#[test]
fn it_overwrites_nothing() {
    let folder = user_crate();
    folder.write("fuzz/Cargo.toml", "mine");
    assert_says(&folder.command(&["init"], 2), "choose another folder with --fuzz-dir");
    assert_eq!(folder.read("fuzz/Cargo.toml"), "mine");
    folder.command(&["init", "--fuzz-dir", "arrays", "--git", "file:///a/b"], 0);
    assert_eq!(dependencies(&folder, "arrays/Cargo.toml")[0]["source"], "git+file:///a/b");
}

#[test]
fn bad_input_writes_nothing() {
    assert_says(&Folder::new().command(&["init"], 2), "run init in your crate's folder");
    let folder = user_crate();
    assert_says(&folder.command(&["init", "--type", "var * flaot"], 2), "column 7");
    folder.write("Cargo.toml", "[workspace]\n");
    assert_says(&folder.command(&["init"], 2), "run init in a member's folder");
    assert!(!folder.path().join("fuzz").exists());
}
