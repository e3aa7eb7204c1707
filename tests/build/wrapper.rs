//! `.cargo/rustc-wrapper`, around a rustc that prints its arguments.

use std::process::Command;

use crate::{output, root};

const COVERAGE: &str = "-Cpasses=sancov-module -Cllvm-args=-sanitizer-coverage-pc-table";
const COMPARES: &str = "-Cllvm-args=-sanitizer-coverage-trace-compares";
const DEPTH: &str = "-Cllvm-args=-sanitizer-coverage-stack-depth";
const ADDRESS: &str = "-Zsanitizer=address";
const DEFERRED: &str = "-Zcross-crate-inline-threshold=always";

/// `unit` is `package/crate`.
fn wrapped(unit: &str, flags: &[&str], variables: &[(&str, &str)]) -> String {
    let (package, name) = unit.split_once('/').unwrap();
    let mut wrapper = Command::new(root().join(".cargo/rustc-wrapper"));
    wrapper.envs([("CARGO_PKG_NAME", package), ("CARGO_CRATE_NAME", name)]);
    wrapper.env_remove("AWKWARD_FUZZ_BUILD_ALL").envs(variables.iter().copied());
    wrapper.arg(root().join("tests/build/rustc")).arg("my $folder/*.rs");
    let printed = output(wrapper.args(flags.iter().flat_map(|flags| flags.split(' '))));
    let mut lines = printed.lines();
    assert_eq!(lines.next(), Some("my $folder/*.rs"));
    Vec::from_iter(lines).join(" ")
}

#[test]
fn each_crate_keeps_what_it_has_a_use_for() {
    let all = [COVERAGE, COMPARES, DEPTH, ADDRESS];
    for (unit, kept) in [
        ("arrow-ipc/arrow_ipc", &[COVERAGE, ADDRESS, DEFERRED][..]),
        ("parquet/parquet", &[COVERAGE, ADDRESS, DEFERRED]),
        ("awkward-fuzz/awkward_fuzz", &[COVERAGE, COMPARES, DEPTH, ADDRESS, DEFERRED]),
        ("awkward-fuzz-targets/roundtrip_arrow", &[COVERAGE, ADDRESS]),
        ("awkward-fuzz-targets/self_type", &all),
        ("flatbuffers/flatbuffers", &all),
        ("regex-syntax/regex_syntax", &[]),
    ] {
        assert_eq!(wrapped(unit, &all, &[]), kept.join(" "), "{unit}");
    }
}

#[test]
fn nothing_is_deferred_unless_the_compiler_can_and_one_target_is_built() {
    let subject = |flags: &[&str], variables| wrapped("arrow/arrow", flags, variables);
    assert_eq!(subject(&[COVERAGE], &[]), COVERAGE);
    for variables in [&[("AWKWARD_FUZZ_BUILD_ALL", "1")], &[("UNSTABLE_FLAGS", "none")]] {
        assert_eq!(subject(&[COVERAGE, ADDRESS], variables), format!("{COVERAGE} {ADDRESS}"));
    }
}

#[test]
fn a_subject_keeps_its_line_tables_for_a_sanitizer() {
    let has_lines = |unit, sanitizer| {
        wrapped(unit, &[COVERAGE, sanitizer, "-C debuginfo=line-tables-only"], &[])
            .contains("line-tables")
    };
    assert!(has_lines("arrow/arrow", ADDRESS));
    assert!(!has_lines("arrow/arrow", "-O") && !has_lines("regex/regex", ADDRESS));
}

#[test]
fn a_subjects_indirect_calls_are_not_traced() {
    let level = |unit| wrapped(unit, &[COVERAGE, "-Cllvm-args=-sanitizer-coverage-level=4"], &[]);
    assert!(level("arrow/arrow").ends_with("level=3"));
    assert!(level("awkward-fuzz-targets/self_type").ends_with("level=4"));
}

#[test]
fn other_builds_are_left_alone() {
    assert_eq!(wrapped("regex/regex", &[ADDRESS], &[]), ADDRESS);
    // MemorySanitizer needs every crate.
    assert_eq!(
        wrapped("regex/regex", &[COVERAGE, "-Zsanitizer=memory"], &[]),
        "-Zsanitizer=memory"
    );
}
