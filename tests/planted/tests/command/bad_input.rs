//! A run that cannot start exits 2 and says what to do.

use crate::scratch::{PROGRAM, Scratch};

#[test]
fn a_wrong_target() {
    for command in ["check", "fuzz"] {
        let ended = Scratch::new().run(&format!("{command} sound sum")).exits(2);
        ended.says("\"sum\": there is no such target; choose from sums, crash,");
    }
}

#[test]
fn a_wrong_number() {
    for (option, message) in [
        ("--time 5x", "such as 90s"),
        ("--time 0s", "above zero"),
        ("--timeout nan", "such as 90s"),
        ("--samples 0", "--samples"),
        ("--jobs 0", "--jobs"),
        ("--samples 5 --time 1s", "cannot be used with"),
    ] {
        Scratch::new().run(&format!("check sound {option}")).exits(2).says(message);
    }
}

/// Not even root can write in `/proc`, or below a file.
#[test]
fn an_unwritable_folder() {
    let scratch = Scratch::new();
    scratch.write("file", "kept");
    for command in ["check", "fuzz"] {
        for out in ["/proc", "file", "file/out"] {
            let ended = scratch.run(&format!("{command} sums --out {out}")).exits(2);
            ended
                .says(&format!("{out}: cannot write here"))
                .says("choose another folder with --out");
        }
    }
    assert_eq!(scratch.read("file"), "kept");
    scratch.write("corpus", "a file");
    scratch.run("fuzz sums --time 1s").exits(2).says("choose another folder with --corpus");
}

#[test]
fn a_missing_tool() {
    let scratch = Scratch::new();
    let mut command = scratch.command("fuzz sums");
    command.env("PATH", scratch.path("bin")).env("CARGO_HOME", scratch.path("home"));
    scratch.finish(&mut command).exits(2).says("https://rustup.rs");

    std::fs::create_dir(scratch.path("bin")).unwrap();
    std::os::unix::fs::symlink(env!("CARGO"), scratch.path("bin/cargo")).unwrap();
    scratch.finish(&mut command).exits(2).says("cargo install cargo-fuzz");
}

#[test]
fn a_folder_that_is_no_fuzz_project() {
    let scratch = Scratch::new();
    let ended = scratch.finish(&mut scratch.program(PROGRAM, "fuzz sums --fuzz-dir ."));
    ended.exits(2).says("--fuzz-dir").says("fuzz_targets/sums.rs");
}

#[test]
fn a_file_that_cannot_be_replayed() {
    let scratch = Scratch::new();
    let case = |rest: &str| format!(r#"{{"format": "awkward-fuzz case", "version": 1, {rest}}}"#);
    scratch.run("replay case.json").exits(2).says("case.json: cannot read it");
    scratch.run("replay .").exits(2).says("no findings and no inputs");
    for (contents, message) in [
        ("{".to_owned(), "case.json: case, line 1, column 1: bad JSON"),
        (case(r#""target": "gone", "arrays": []"#), "case.json: \"gone\": there is no such target"),
        (case(r#""target": "sums", "options": {}, "arrays": []"#), "missing field `skip`"),
    ] {
        scratch.write("case.json", contents);
        scratch.run("replay case.json").exits(2).says(message);
    }
}
