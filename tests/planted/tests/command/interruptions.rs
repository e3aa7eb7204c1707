//! Whatever ends a run, its files are whole and no child is left.

use std::process::{Child, Command, Stdio};

use crate::scratch::{Ended, OUT, PROGRAM, Scratch, wait_until};

const ENDLESS: [&str; 2] = ["check sums --time 1h --jobs 2", "fuzz sums --jobs 2"];

fn signal(name: &str, process: u32) {
    let kill = format!("kill -s {name} {process}");
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
}

fn start(scratch: &Scratch, arguments: &str) -> Child {
    scratch.command(arguments).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap()
}

/// Starts a run on `sums`, and waits until both its findings are shrunk.
fn start_and_find(scratch: &Scratch, arguments: &str) -> Child {
    let run = start(scratch, arguments);
    wait_until("both findings are shrunk", || {
        scratch.path(OUT).join("findings.json").exists()
            && scratch.findings().iter().filter(|finding| finding["shrunk"] == true).count() == 2
    });
    run
}

/// The children that run samples or libFuzzer, unlike those that check single cases.
fn lanes(scratch: &Scratch) -> Vec<u32> {
    let is_lane = |line: &str| line.contains("-max_total_time") || line.contains(" child samples");
    scratch.processes().into_iter().filter(|(_, line)| is_lane(line)).map(|(id, _)| id).collect()
}

fn end(scratch: &Scratch, run: Child, with: &str) -> Ended {
    signal(with, run.id());
    let ended = run.wait_with_output().unwrap().into();
    wait_until("no process is left", || scratch.processes().is_empty());
    ended
}

#[test]
fn ctrl_c_writes_the_report() {
    for arguments in ENDLESS {
        let scratch = Scratch::new();
        let run = start_and_find(&scratch, arguments);
        end(&scratch, run, "INT").exits(1).says("reached oracle").says("stopped early");
        assert_eq!(scratch.findings().len(), 2);
        assert!(scratch.read(&format!("{OUT}/report.html")).ends_with("</html>\n"));
    }
}

#[test]
fn a_check_that_is_stopped_has_not_passed() {
    for with in ["INT", "TERM", "HUP"] {
        let scratch = Scratch::new();
        let run = start(&scratch, "check sound --time 1h");
        wait_until("it runs", || !lanes(&scratch).is_empty());
        end(&scratch, run, with).exits(2).says("stopped early");
    }
}

#[test]
fn a_killed_command_takes_its_children_along() {
    for arguments in ENDLESS {
        let scratch = Scratch::new();
        let run = start_and_find(&scratch, arguments);
        // A stopped child cannot notice that its reader is gone, just like one that hangs.
        lanes(&scratch).into_iter().for_each(|lane| signal("STOP", lane));
        assert_eq!(end(&scratch, run, "KILL").status, None);
        assert_eq!(scratch.findings().len(), 2);
    }
}

#[test]
fn a_killed_child_is_replaced_and_is_no_finding() {
    for arguments in ENDLESS {
        let scratch = Scratch::new();
        let run = start_and_find(&scratch, arguments);
        wait_until("both lanes run", || lanes(&scratch).len() == 2);
        let killed = lanes(&scratch)[0];
        signal("KILL", killed);
        wait_until("it is replaced", || {
            let lanes = lanes(&scratch);
            lanes.len() == 2 && !lanes.contains(&killed)
        });
        end(&scratch, run, "INT").exits(1);
        assert_eq!(scratch.findings().len(), 2);
    }
}

/// A limit on file size fails a write half-way as a full disk does, and needs no privilege.
#[test]
fn a_full_disk_stops_the_run_and_leaves_whole_files() {
    for blocks in [0, 1, 2, 4] {
        let scratch = Scratch::new();
        scratch.run("check names").exits(1);
        let report = scratch.read(&format!("{OUT}/report.html"));
        let script = format!("trap '' XFSZ; ulimit -f {blocks}; exec \"$0\" check sums --time 1h");
        let ended = scratch.finish(scratch.program("sh", "-c").args([&script, PROGRAM]));
        ended.exits(2).says("cannot write here").says("--out");
        assert!(!scratch.findings().is_empty());
        assert_eq!(scratch.read(&format!("{OUT}/report.html")), report);
        for folder in scratch.path(OUT).join("new").read_dir().unwrap() {
            assert_eq!(folder.unwrap().path().read_dir().unwrap().count(), 4);
        }
        assert_eq!(scratch.path(OUT).read_dir().unwrap().count(), 3, "no draft is left");
    }
}
