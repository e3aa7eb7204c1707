//! The report of a run as one HTML page.

use std::{
    collections::{BTreeMap, BTreeSet},
    fmt::Display,
};

use super::{
    finding::{Finding, word_for},
    report_plot::plots,
    store::{Store, TargetRecord},
    table,
};
use crate::{
    findings::text::visible,
    layout::NodeKind,
    session::{judge::Standing, tally::Explored},
};

/// All text reaches the page through here.
fn text(text: impl Display) -> String {
    let escape = |character: char| match character {
        '&' | '<' | '>' | '"' | '\'' => format!("&#{};", character as u32),
        _ => character.to_string(),
    };
    visible(text).chars().map(escape).collect()
}

fn tag(name: &str, contents: impl Display) -> String {
    format!("<{name}>{}</{name}>", text(contents))
}

pub(super) fn html(store: &Store) -> String {
    let [new, known, old, mended] = ["new", "known", "old", "mended"].map(|word| {
        let mut findings =
            Vec::from_iter(store.findings.iter().filter(|it| word_for(&it.standing) == word));
        findings.sort_by_key(|finding| (finding.exhibit.severity, &finding.folder));
        findings
    });
    let counts = Vec::from_iter(store.counts_in_short().into_iter().rev());
    let headline = format!("awkward-fuzz: {}", counts.join(", "));
    let cards = |findings: &[&Finding], is_open: bool| {
        findings.iter().map(|finding| card(store, finding, is_open)).collect()
    };
    let sections = [
        ("progress", "Progress", plots(store)),
        ("new", "New findings", cards(&new, true)),
        ("mended", "Mended since the baseline", cards(&mended, false)),
        ("targets", "Targets", targets(store)),
        ("known", "Known findings", cards(&known, false)),
        ("old", "Shared with the baseline", old_failures(store, &old)),
        ("fixes", "Fixes left out", left_out(store)),
        ("explored", "What was explored", explored(store)),
        ("kernels", "Kernels", kernels(store)),
    ];
    let (mut links, mut body) = (String::new(), String::new());
    for (id, title, contents) in sections.iter().filter(|(.., contents)| !contents.is_empty()) {
        links += &format!("<a href=\"#{id}\">{title}</a>");
        body += &format!("<h2 id=\"{id}\">{title}</h2>\n{contents}");
    }
    let subjects: BTreeSet<_> =
        store.targets.iter().flat_map(|record| &record.subjects).cloned().collect();
    let errors =
        store.errors.iter().map(|error| format!("<pre class=\"error\">{}</pre>\n", text(error)));
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n\
         <title>{headline}</title>\n<style>\n{style}</style>\n<h1>{headline}</h1>\n\
         <p>{command}, {seconds:.0} s. {subjects}</p>\n<nav>{links}</nav>\n{errors}{body}</html>\n",
        style = include_str!("report.css"),
        command = tag("code", &store.command),
        subjects = text(Vec::from_iter(subjects).join(", ")),
        seconds = store.start.elapsed().as_secs_f64(),
        errors = errors.collect::<String>(),
    )
}

fn targets(store: &Store) -> String {
    let line = |(position, row): (usize, &Vec<String>)| {
        let name = if position == 0 { "th" } else { "td" };
        // A narrow page may break a name after each of its words.
        let cells = row.iter().map(|cell| tag(name, cell).replace('_', "_<wbr>"));
        format!("<tr>{}</tr>\n", String::from_iter(cells))
    };
    format!(
        "<table>{}</table>\n",
        String::from_iter(table::rows(store).iter().enumerate().map(line))
    )
}

/// They are many and not shrunk, so each gets only a line.
fn old_failures(store: &Store, old: &[&Finding]) -> String {
    let line =
        |finding: &&Finding| format!("{}x {}\n", store.count(finding), finding.failure.signature());
    if old.is_empty() { String::new() } else { tag("pre", String::from_iter(old.iter().map(line))) }
}

fn left_out(store: &Store) -> String {
    let lines = store.left_out.iter().map(|(name, reason)| format!("{name}: {reason}\n"));
    if store.left_out.is_empty() { String::new() } else { tag("pre", String::from_iter(lines)) }
}

/// Awkward's compiled kernels that no run called, or not with all their dtypes.
fn kernels(store: &Store) -> String {
    let mut by_name = BTreeMap::<_, BTreeMap<_, bool>>::new();
    for (kernel, is_called) in store.targets.iter().flat_map(|record| &record.tally.kernels) {
        let name = kernel.split('(').next().unwrap_or(kernel);
        *by_name.entry(name).or_default().entry(kernel.as_str()).or_default() |= is_called;
    }
    if by_name.is_empty() {
        return String::new();
    }
    let (called, unreached): (Vec<_>, Vec<_>) = by_name
        .iter()
        .partition(|(_, specialisations)| specialisations.values().any(|is_called| *is_called));
    let all = by_name.values().map(BTreeMap::len).sum::<usize>();
    let missed: Vec<_> = by_name
        .values()
        .flatten()
        .filter(|(_, is_called)| !**is_called)
        .map(|(name, _)| *name)
        .collect();
    let list = |title: &str, names: &[&str]| {
        format!("<details>{}{}</details>\n", tag("summary", title), tag("pre", names.join("\n")))
    };
    let counts = format!(
        "{} of {} kernels were called, in {} of {all} specialisations.",
        called.len(),
        by_name.len(),
        all - missed.len()
    );
    tag("p", counts)
        + &list("Kernels not reached", &Vec::from_iter(unreached.iter().map(|(name, _)| **name)))
        + &list("Specialisations not reached", &missed)
}

fn card(store: &Store, finding: &Finding, is_open: bool) -> String {
    let part = |title: &str, contents: &dyn Display| tag("h3", title) + &tag("pre", contents);
    let (folder, failure, exhibit) = (text(&finding.folder), &finding.failure, &finding.exhibit);
    let mut body = match &exhibit.reproducer {
        Ok(reproducer) => format!("<pre class=\"source\">{}</pre>", text(reproducer.source())),
        Err(_) => String::new(),
    };
    // A known finding shows its own case, to which this run's message does not belong.
    let called = if matches!(finding.standing, Standing::Known(_)) {
        finding.case.target.as_deref().unwrap_or_default()
    } else {
        body += &format!("<pre class=\"outcome\">{}</pre>", text(exhibit.outcome()));
        failure.operation.as_str()
    };
    body += &format!(
        "<p>First seen after {:.1} s. Saved in <code>{folder}</code>. {}</p>\n\
         <details class=\"case\"><summary>The smallest case</summary>{}",
        finding.seconds,
        text(finding.caveat().unwrap_or_default()),
        part("Signature", &failure.signature()),
    );
    body.extend(finding.case.arrays.iter().map(|array| part("Array", &format_args!("{array:?}"))));
    body += &part("Call", &format_args!("{called} with {}", finding.case.options_in_short()));
    format!(
        "<details class=\"{}\"{}><summary>{} {} {}</summary>\n{body}</details></details>\n",
        if finding.is_new() { "new" } else { "known" },
        if is_open { " open" } else { "" },
        tag("mark", exhibit.severity),
        text(finding.title()),
        tag("small", format_args!("{}, {}x", finding.target.name(), store.count(finding))),
    )
}

fn explored(store: &Store) -> String {
    let kinds = NodeKind::ALL
        .map(|kind| format!("<th>{}</th>", tag("span", kind.name().trim_end_matches("Array"))))
        .concat();
    let group = |record: &TargetRecord| {
        let row = |operation: &&str| {
            let explored = record.tally.operations.get(*operation).cloned().unwrap_or_default();
            explored_row(operation, &explored)
        };
        let rows: String = record.target.operations().iter().map(row).collect();
        format!(
            "<tr>{}<th><span>runs</span></th><th><span>reached</span></th>{kinds}</tr>\n{rows}",
            tag("th", record.target.name())
        )
    };
    format!(
        "<p>The runs that reached an oracle, by operation and by the kinds of node in their arrays. \
         The bluer a cell, the larger its share of the row; red is none.</p>\n\
         <table class=\"map\">{}</table>\n",
        store.targets.iter().map(group).collect::<String>()
    )
}

fn explored_row(operation: &str, &Explored { runs, reached, by_node }: &Explored) -> String {
    let cell = |count: u64| match count {
        0 => "<td class=\"none\">0</td>".to_owned(),
        _ => {
            let share = count as f64 / reached as f64;
            format!(
                "<td title=\"{count}\" style=\"background:rgb(40 140 220/{:.2})\">{count}</td>",
                0.7 * share.sqrt()
            )
        }
    };
    let (share, cells) = (100 * reached / runs.max(1), by_node.map(cell).concat());
    format!("<tr>{}<td>{runs}</td><td>{share}%</td>{cells}</tr>\n", tag("td", operation))
}
