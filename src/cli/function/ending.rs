//! The last lines of a run on a function: whose bugs it met, and what it did not test.

use std::{collections::BTreeSet, path::Path};

use super::{FunctionArguments, start::Started};
use crate::{
    Result,
    cli::{
        campaign::Campaign,
        exit::Exit,
        terminal::{say, warn},
    },
    properties::function::notes::Note,
    session::{judge::Standing, tally::Tally},
};

const MOST_LINES: usize = 15;

pub(super) fn finish(
    arguments: &FunctionArguments,
    started: &Started,
    campaign: Campaign,
    is_whole: bool,
) -> Result<Exit> {
    let (awkwards, tally) = (bugs_of_awkward(&campaign), campaign.store().targets[0].tally.clone());
    let exit = campaign.finish(is_whole)?;
    awkwards.iter().for_each(say);
    let notes = Note::read_all(&started.notes);
    let (never_run, never_passed) = (never_run(started, &notes), never_passed(&notes));
    say("");
    if !started.left_out.is_empty() {
        let count = started.left_out.len();
        say(format_args!("Left out of wide records: {count} fields that it does not read."));
    }
    if notes.contains(&Note::Rounding) {
        say("Some results differed in float32 and not in float64, which was taken for rounding.");
    }
    if never_run.is_empty() && !started.study.statements.is_empty() {
        say("Every line ran.");
    }
    list("Lines that never ran:", &never_run);
    list("Selections that never let a row through:", &never_passed);
    let mut doubts = doubts(&notes, &tally);
    if !never_passed.is_empty() {
        doubts.insert(0, "what follows those selections saw no data".to_owned());
    }
    if 2 * never_run.len() >= started.study.statements.len().max(1) {
        doubts.insert(0, "half of its lines or more never ran".to_owned());
    }
    if exit != Exit::NewFinding {
        doubts.iter().for_each(|doubt| warn(format_args!("a pass means little, since {doubt}")));
    }
    let is_failed = arguments.strict && !awkwards.is_empty();
    Ok(if is_failed && exit == Exit::Clean { Exit::NewFinding } else { exit })
}

/// Those that a fix has cured. The user's own known findings have none.
fn bugs_of_awkward(campaign: &Campaign) -> Vec<String> {
    let store = campaign.store();
    let described = store.findings.iter().filter_map(|finding| {
        let Standing::Known(name) = &finding.standing else { return None };
        let known = campaign.environment.known.named(name).filter(|known| known.has_fix())?;
        Some(format!(
            "\nAwkward's bug, not yours: {name}\n{}. `awkward-fuzz patch {name}` prints a fix.\n{}",
            known.title(),
            finding.failure.detail,
        ))
    });
    described.collect()
}

fn list(heading: &str, lines: &[String]) {
    if !lines.is_empty() {
        say(heading);
    }
    lines.iter().take(MOST_LINES).for_each(|line| say(format_args!("  {line}")));
    if lines.len() > MOST_LINES {
        say(format_args!("  and {} more", lines.len() - MOST_LINES));
    }
}

fn never_run(Started { study, .. }: &Started, notes: &BTreeSet<Note>) -> Vec<String> {
    let has_run = |line| notes.contains(&Note::Ran(study.file.clone(), line));
    let missed = study.statements.iter().filter(|(first, last, _)| !(*first..=*last).any(has_run));
    missed.map(|(.., shown)| shown.clone()).collect()
}

fn never_passed(notes: &BTreeSet<Note>) -> Vec<String> {
    let shown = |note: &Note| {
        let Note::Selected(file, line, source, false) = note else { return None };
        let passed = Note::Selected(file.clone(), *line, source.clone(), true);
        let name = Path::new(file).file_name()?.display();
        (!notes.contains(&passed)).then(|| format!("{name}:{line}: {source}"))
    };
    notes.iter().filter_map(shown).collect()
}

fn doubts(notes: &BTreeSet<Note>, tally: &Tally) -> Vec<String> {
    let is_mostly_unjudged = 2 * tally.reached < tally.runs;
    let doubt = |note: &Note| match note {
        Note::Returned(false) if !notes.contains(&Note::Returned(true)) => {
            Some("every result was empty, zero or False".to_owned())
        }
        Note::Random => Some("it gives two results for one input, so none was compared".to_owned()),
        Note::ChangedInput => {
            Some("it writes to its arguments, and such a call is not compared".to_owned())
        }
        Note::Lacked(field) => {
            Some(format!("it asked for {field}, which was left out; add --keep-fields {field}"))
        }
        Note::ReferenceRaised(error) => {
            Some(format!("cases were skipped on which the reference raises {error}"))
        }
        _ => None,
    };
    let mut doubts = Vec::from_iter(notes.iter().filter_map(doubt));
    if is_mostly_unjudged {
        doubts.push(format!("only {} of {} cases had a result", tally.reached, tally.runs));
    }
    let known: u64 = tally.known.values().sum();
    if 2 * known > tally.runs {
        doubts.push(format!("{known} of {} cases ended in a known bug", tally.runs));
    }
    doubts
}
