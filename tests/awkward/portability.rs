//! What stands in for Linux's features on macOS, tried by hiding those features.

use std::{
    fs,
    process::{Command, Stdio},
};

use serde_json::json;

use crate::{Bench, case, eventually, is_alive, lists};

#[test]
fn without_proc_a_script_gets_a_real_file_which_is_then_removed() {
    let bench = Bench::starting_with(
        "import os, awkward\n\
         isdir, write = os.path.isdir, awkward.to_feather\n\
         os.path.isdir = lambda path: not str(path).startswith('/proc') and isdir(path)\n\
         def to_feather(array, path):\n    \
             print(path, os.path.getsize(path), file=open('paths', 'a'))\n    \
             return write(array, path)\n\
         awkward.to_feather = to_feather",
    );
    let trip =
        case("awkward_roundtrip_feather", vec![lists()], json!({"operation": "ak.to_feather"}));
    assert!(bench.replay(&[&trip, &trip]).iter().all(|result| result["result"] == "passed"));
    let paths = fs::read_to_string(bench.folder.path().join("paths")).unwrap();
    assert_eq!(paths.lines().count(), 2);
    for (path, size) in paths.lines().map(|line| line.rsplit_once(' ').unwrap()) {
        assert!(path.contains("/awkward-fuzz-") && size == "0" && !fs::exists(path).unwrap());
    }
}

#[test]
fn memory_is_limited_where_the_system_refuses_to() {
    // The real limits stay, so the peak is faked, and so is the mapping that tells whether they hold.
    let bench = Bench::starting_with(
        "import mmap, resource, types, awkward\n\
         def refuse(*_):\n    raise OSError\n\
         resource.setrlimit, real_map, peak = refuse, mmap.mmap, types.SimpleNamespace(ru_maxrss=0)\n\
         mmap.mmap = lambda file, size, **options: real_map(file, min(size, 4096), **options)\n\
         resource.getrusage = lambda _: peak\n\
         def grow(a):\n    \
             assert peak.ru_maxrss == 0\n    \
             while True:\n        peak.ru_maxrss += 1000\n\
         awkward.flatten = grow",
    );
    let calling =
        |operation| case("awkward_flatten", vec![lists()], json!({"operation": operation}));
    let results =
        bench.replay(&[&calling("ak.flatten"), &calling("ak.flatten"), &calling("ak.ravel")]);
    for result in &results[..2] {
        assert!(result["failure"]["site"].as_str().unwrap().starts_with("MemoryError"), "{result}");
    }
    assert_eq!(results[2]["result"], "passed");
}

/// A shell starts it, so the kernel has no order to kill it.
#[test]
fn a_child_notices_that_its_parent_is_gone() {
    let bench = Bench::real();
    let script = r#"exec 3<&0; "$0" child cases awkward_flatten <&3 >said & echo $! >id; wait"#;
    let mut shell = Command::new("sh");
    shell.args(["-c", script, env!("CARGO_BIN_EXE_awkward-fuzz")]).current_dir(&bench.folder);
    let mut shell = shell.stdin(Stdio::piped()).spawn().unwrap();
    let read = |name| fs::read_to_string(bench.folder.path().join(name)).unwrap_or_default();
    assert!(eventually(|| read("said").contains("Subjects") && !read("id").is_empty()));
    // The end of its input would end it too.
    let _input = shell.stdin.take();
    assert!(is_alive(read("id").trim()));
    shell.kill().and_then(|()| shell.wait()).unwrap();
    assert!(eventually(|| !is_alive(read("id").trim())));
}
