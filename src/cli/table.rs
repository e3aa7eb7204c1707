//! The table of targets that ends a run, on the terminal and in the report.

use super::store::Store;
use crate::{properties::Target, session::tally::Tally};

const COLUMNS: [&str; 7] = [
    "target",
    "runs",
    "reached oracle",
    "refused",
    "known findings",
    "new findings",
    "values judged",
];

/// The headings come first. The last column is left out if no target has a figure for it.
pub(super) fn rows(store: &Store) -> Vec<Vec<String>> {
    let has_last = store.targets.iter().any(|record| record.tally.returned > 0);
    let width = COLUMNS.len() - usize::from(!has_last);
    let body = store.targets.iter().map(|record| cells(record.target, &record.tally));
    std::iter::once(COLUMNS.map(str::to_owned))
        .chain(body)
        .map(|row| row[..width].to_vec())
        .collect()
}

fn cells(target: &Target, tally: &Tally) -> [String; 7] {
    let findings = |counts: Vec<&u64>| match counts.iter().copied().sum::<u64>() {
        0 => "0".to_owned(),
        hits => format!("{} ({hits}x)", counts.len()),
    };
    let share = format!("{:.1}%", 100.0 * tally.reached as f64 / tally.runs.max(1) as f64);
    [
        target.name().to_owned(),
        tally.runs.to_string(),
        share,
        tally.refused.to_string(),
        findings(tally.known.values().chain(tally.old.values()).collect()),
        findings(tally.new.values().collect()),
        (100 * tally.judged)
            .checked_div(tally.returned)
            .map_or("-".to_owned(), |share| format!("{share}%")),
    ]
}
