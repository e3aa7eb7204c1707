//! `docs/bugs.md`, and the count that the README repeats.

use std::fs;

use awkward_fuzz::findings::{KnownFinding, KnownFindings, Severity, Status};

use crate::{NOTICE, expect, root, with_tail};

/// By the first word of a finding's name.
const SUBJECTS: [(&str, &str); 7] = [
    ("awkward", "Awkward Array"),
    ("arrow", "The arrow crate"),
    ("parquet", "The parquet crate"),
    ("pyarrow", "PyArrow"),
    ("duckdb", "DuckDB"),
    ("datafusion", "DataFusion"),
    ("polars", "Polars"),
];

fn known() -> KnownFindings {
    KnownFindings::read([root().join("findings")]).unwrap()
}

fn of<'a>(known: &'a KnownFindings, subject: &str, status: Status) -> Vec<&'a KnownFinding> {
    let is_of = |finding: &&KnownFinding| finding.name().split('-').next() == Some(subject);
    let mut found = Vec::from_iter(known.iter().filter(is_of).filter(|it| it.status() == status));
    found.sort_by_key(|finding| finding.severity());
    found
}

fn as_text(text: &str) -> String {
    let escaped = |character: char| {
        if "\\`*[]<>|&~$".contains(character) { format!("\\{character}") } else { character.into() }
    };
    text.chars().map(escaped).collect::<String>().replace("__", "\\_\\_").replace('\n', " ")
}

fn row(finding: &KnownFinding) -> String {
    let (folder, title) = (format!("../findings/{}", finding.name()), as_text(finding.title()));
    let file = finding.reproducer().unwrap().file_name();
    let report = finding.upstream().map(|address| {
        format!("[{}]({address})", as_text(address.rsplit('/').next().unwrap_or(address)))
    });
    let fix = if finding.has_fix() { format!("`{}`", finding.name()) } else { String::new() };
    format!(
        "| [{title}]({folder}/README.md) | {} | {} | [{file}]({folder}/{file}) | {fix} | {} |\n",
        finding.severity().map(|severity| severity.to_string()).unwrap_or_default(),
        as_text(&finding.affects().join(", ")),
        report.unwrap_or_default()
    )
}

const COLUMNS: &str =
    "| Severity | Seen in | Reproducer | Fix | Upstream report |\n|---|---|---|---|---|---|\n";

fn by_severity(known: &KnownFindings) -> String {
    let headings = SUBJECTS.map(|(_, heading)| heading).join(" | ");
    let mut table =
        format!("\n| Severity | {headings} |\n|---{}|\n", "|---".repeat(SUBJECTS.len()));
    for &severity in Severity::ALL {
        let counts = SUBJECTS.map(|(subject, _)| {
            let confirmed = of(known, subject, Status::Confirmed);
            confirmed.iter().filter(|it| it.severity() == Some(severity)).count().to_string()
        });
        table += &format!("| {severity} | {} |\n", counts.join(" | "));
    }
    table
}

#[test]
fn the_page_lists_every_confirmed_finding() {
    let known = known();
    let mut counts =
        "\n| Subject | Confirmed | Of those, with a fix | Reported by others | Limitations | Unconfirmed |\n|---|---|---|---|---|---|\n"
            .to_owned();
    let (mut lists, mut listed) = (String::new(), 0);
    for (subject, heading) in SUBJECTS {
        let confirmed = of(&known, subject, Status::Confirmed);
        let reported = confirmed.iter().filter(|finding| finding.upstream().is_some()).count();
        let fixes = confirmed.iter().filter(|finding| finding.has_fix()).count();
        let open = of(&known, subject, Status::Unconfirmed).len();
        let limits = of(&known, subject, Status::Limitation).len();
        counts += &format!(
            "| {heading} | {} | {fixes} | {reported} | {limits} | {open} |\n",
            confirmed.len()
        );
        lists += &format!("\n## {heading}\n\n");
        lists += &format!("| Bug {COLUMNS}");
        listed += confirmed.len();
        lists.extend(confirmed.into_iter().map(row));
    }
    counts += &by_severity(&known);
    lists += &format!("\n## Limitations\n\nThese do not count as bugs.\n\n| Limitation {COLUMNS}");
    lists.extend(SUBJECTS.iter().flat_map(|(it, _)| of(&known, it, Status::Limitation)).map(row));
    let all = known.iter().filter(|finding| finding.status() == Status::Confirmed).count();
    assert_eq!(listed, all, "a finding's name starts with its subject: {SUBJECTS:?}");
    let marker = format!("<!-- {NOTICE} -->");
    expect("docs/bugs.md", &with_tail("docs/bugs.md", &marker, &(counts + &lists)));
}

#[test]
fn the_readme_has_the_true_count() {
    let known = known();
    let [awkward, arrow, parquet, pyarrow, duckdb, datafusion, polars] =
        SUBJECTS.map(|(subject, _)| of(&known, subject, Status::Confirmed).len());
    let headline = format!(
        "- [Confirmed bugs](docs/bugs.md): {awkward} in Awkward, {arrow} in arrow, {parquet} in \
         parquet, {pyarrow} in PyArrow, {duckdb} in DuckDB, {datafusion} in DataFusion and \
         {polars} in Polars."
    );
    let readme = fs::read_to_string(root().join("README.md")).unwrap();
    let old = readme.lines().find(|line| line.starts_with("- [Confirmed bugs]")).unwrap();
    expect("README.md", &readme.replace(old, &headline));
}

#[test]
fn a_title_stays_text() {
    assert_eq!(as_text("a | <b> [c](d)\n__e__"), r"a \| \<b\> \[c\](d) \_\_e\_\_");
}
