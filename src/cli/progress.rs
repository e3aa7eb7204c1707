//! What a run prints: a live line on a terminal, plain lines elsewhere, and a table at the end.

use std::{
    io::Write,
    time::{Duration, Instant},
};

use super::{
    finding::Finding,
    store::Store,
    table,
    terminal::{ERASE_LINE, complain, is_live, say},
};
use crate::{findings::Reproducer, session::judge::Standing};

/// For a longer script, the case says the same in less room.
const MOST_LINES: usize = 20;

pub(super) struct Progress {
    is_live: bool,
    shown: Instant,
}

impl Progress {
    pub fn new() -> Self {
        Self { is_live: is_live(), shown: Instant::now() }
    }

    pub fn show(&mut self, store: &Store) {
        if self.shown.elapsed() < Duration::from_millis(if self.is_live { 100 } else { 10_000 }) {
            return;
        }
        self.shown = Instant::now();
        let (seconds, runs) = (
            store.start.elapsed().as_secs_f64(),
            store.targets.iter().map(|record| record.tally.runs).sum::<u64>(),
        );
        let started = store.targets.iter().filter(|record| record.tally.runs > 0).count();
        let line = format!(
            "{seconds:.0}s  {started}/{} targets  {runs} runs ({:.0}/s)  {}",
            store.targets.len(),
            runs as f64 / seconds,
            store.counts_in_short().join("  "),
        );
        if self.is_live {
            let mut out = std::io::stdout();
            let _ = write!(out, "{ERASE_LINE}{line}").and_then(|()| out.flush());
        } else {
            say(line);
        }
    }
}

pub(super) fn summarize(store: &Store) {
    for finding in store.findings.iter().filter(|finding| finding.standing == Standing::Mended) {
        say(format_args!("mended: {}", finding.failure.signature()));
    }
    for finding in store.findings.iter().filter(|finding| finding.is_new()) {
        let Finding { failure, exhibit, case, .. } = finding;
        say(format_args!("\n[{}] {}", exhibit.severity, failure.signature()));
        // The author of a function wants its line and its input, and no script that calls it.
        let is_library = finding.target.name() != "python_function";
        match &exhibit.reproducer {
            Ok(Reproducer::Python(source))
                if is_library && source.lines().count() <= MOST_LINES =>
            {
                say(format_args!("{source}\n{}", exhibit.difference));
            }
            _ => say(format_args!("{}\n{}", failure.detail, finding.target.shown(case))),
        }
        if let Some(caveat) = finding.caveat() {
            say(caveat);
        }
        say(format_args!("-> {}", store.out.join(&finding.folder).display()));
    }
    let rows = table::rows(store);
    let width = |column: usize| rows.iter().map(|row| row[column].len()).max().unwrap_or(0);
    say("");
    for row in &rows {
        let numbers = (1..row.len()).map(|column| format!("  {:>1$}", row[column], width(column)));
        say(format_args!("{:1$}{2}", row[0], width(0), numbers.collect::<String>()));
    }
    if !store.cannot_write {
        say(format_args!("\nreport: {}", store.out.join("report.html").display()));
    }
    if super::process::is_stopping() {
        say("The run was stopped early.");
    }
    store.errors.iter().for_each(complain);
}
