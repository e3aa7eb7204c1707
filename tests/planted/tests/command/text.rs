//! A field name, and a message that repeats it, stay text wherever they are shown.

use crate::scratch::{OUT, PROGRAM, Scratch};

const STEERING: [char; 2] = ['\u{1b}', '\u{202e}'];

fn found() -> (Scratch, String) {
    let scratch = Scratch::new();
    let printed = scratch.run("check names").exits(1).text;
    (scratch, printed)
}

#[test]
fn in_the_terminal() {
    let (scratch, printed) = found();
    for printed in [printed, scratch.run(&format!("replay {OUT}/new")).exits(1).text] {
        assert!(printed.contains("</script>\\u{1b}[2J\\u{202e}") && !printed.contains(STEERING));
    }
}

#[test]
fn in_html() {
    let page = found().0.read(&format!("{OUT}/report.html"));
    assert!(page.contains("&#60;script&#62;alert(1)") && page.contains("&#38;amp;"));
    assert!(!page.contains("<script") && !page.contains(STEERING));
    assert_eq!(page.matches("<pre").count(), page.matches("</pre>").count());
}

#[test]
fn in_markdown() {
    let (scratch, _) = found();
    let path = scratch.folder(&scratch.findings()[0]).join("README.md");
    let (page, mut fence, mut prose) = (std::fs::read_to_string(path).unwrap(), 0, Vec::new());
    for line in page.lines().filter(|line| !line.is_empty()) {
        match (fence, line.len() - line.trim_start_matches('`').len()) {
            (0, ticks @ 3..) => fence = ticks,
            (0, _) => prose.push(line),
            (_, ticks) if ticks >= fence => fence = 0,
            _ => {}
        }
    }
    assert_eq!(prose[0], "# `look_up`: error");
    assert!(prose.len() <= 2 && page.contains("# title") && !page.contains(STEERING), "{page}");
}

#[test]
fn in_the_saved_files() {
    let (scratch, _) = found();
    let finding = &scratch.findings()[0];
    assert_eq!(finding["detail"], format!("no field {}", planted::MARKUP));
    scratch.reproduce(finding).exits(101).says("<script>alert(1)");
    scratch.run(&format!("check names --known {OUT}/new")).exits(0);
}

/// `script` gives the command a terminal.
#[test]
fn a_terminal_gets_a_live_line() {
    let scratch = Scratch::new();
    let mut script = scratch.program("script", "--quiet --return /dev/null --command");
    script
        .arg("\"$PROGRAM\" check sound --time 1s")
        .envs([("PROGRAM", PROGRAM), ("TERM", "xterm")]);
    scratch.finish(&mut script).exits(0).says("0 known  0 new\r\u{1b}[K");
}
