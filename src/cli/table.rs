//! The table of targets that ends a run, on the terminal and in the report.

use crate::{properties::Target, session::tally::Tally};

pub(super) const COLUMNS: [&str; 7] = [
    "target",
    "runs",
    "reached oracle",
    "refused",
    "known findings",
    "new findings",
    "values judged",
];

pub(super) fn cells(target: &Target, tally: &Tally) -> [String; 7] {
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
