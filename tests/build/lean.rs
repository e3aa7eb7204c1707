//! `fuzz/lean.c`, between stand-ins for libFuzzer and a target.

use std::{fs, path::PathBuf, process::Command, sync::LazyLock};

use crate::{output, root};

static PROGRAM: LazyLock<PathBuf> = LazyLock::new(|| {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR"));
    let (target, program) = (folder.join("lean-target.o"), folder.join("lean"));
    let compile = || {
        let mut cc = Command::new("cc");
        cc.args(["-O3", "-Wall", "-Werror"]).arg(root().join("tests/build/stand_in.c"));
        cc
    };
    output(compile().args(["-DTARGET", "-c", "-o"]).arg(&target));
    let wraps = "-Wl,--wrap=LLVMFuzzerInitialize,--wrap=LLVMFuzzerTestOneInput";
    output(compile().arg(root().join("fuzz/lean.c")).arg(target).args([wraps, "-o"]).arg(&program));
    program
});

struct Seen {
    sanitizer_options: String,
    flags: String,
    counters: String,
}

fn run(arguments: &[&str]) -> Seen {
    let text = output(Command::new(&*PROGRAM).args(arguments));
    let mut lines = text.lines().map(|line| line.trim().to_owned());
    let mut next = || lines.next().unwrap_or_default();
    Seen { sanitizer_options: next(), flags: next(), counters: next() }
}

#[test]
fn the_defaults_are_those_of_the_options_files() {
    let options = fs::read_to_string(root().join("fuzz/options/roundtrip_arrow.options")).unwrap();
    let settings = options.lines().filter_map(|line| line.split_once(" = "));
    let flags = settings.filter(|(name, _)| *name != "max_len");
    let flags = Vec::from_iter(flags.map(|(name, value)| format!("-{name}={value}")));
    assert_eq!(run(&[]).flags, flags.join(" ") + " -print_funcs=0");
    assert!(run(&[]).sanitizer_options.contains("detect_stack_use_after_return=0"));
}

#[test]
fn the_users_flags_come_last_and_so_win() {
    assert_eq!(run(&["-entropic=1", "1"]).flags, run(&[]).flags + " -entropic=1 1");
}

#[test]
fn an_edge_is_shown_only_the_first_time() {
    assert_eq!(run(&["11", "12", "21", "3"]).counters, "1200 0010 0000 0001");
}

#[test]
fn an_input_that_libfuzzer_ignores_uses_up_no_edge() {
    assert_eq!(run(&["", "1!", "1", "1"]).counters, "1000 1100 1100 0000");
}

#[test]
fn every_hit_is_shown_where_libfuzzer_needs_it() {
    let counters = |flags: &str| run(&Vec::from_iter(flags.split(' ').chain(["1", "1"]))).counters;
    for flags in [
        "-entropic=1",
        "-use_counters=1",
        "-reduce_inputs=1",
        "-shrink=1",
        "-merge=1",
        "-merge_inner=1",
        "-set_cover_merge=1",
        "-features_dir=x",
        "-focus_function=f",
        "-entropic=0 -entropic=1",
    ] {
        assert_eq!(counters(flags), "1100 1100", "{flags}");
    }
    for flags in ["-entropic=1 -entropic=0", "-merge=0", "-ignore_remaining_args=1 -merge=1"] {
        assert_eq!(counters(flags), "1100 0000", "{flags}");
    }
}
