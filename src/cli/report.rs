//! The report of a run as one HTML page, and of a finding as Markdown.

use std::fmt::Display;

use super::{
    finding::Finding,
    progress::{COLUMNS, cells},
    store::Store,
};
use crate::{
    findings::{Reproducer, text::visible},
    layout::NodeKind,
    session::tally::Explored,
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
    let (known, new): (Vec<_>, Vec<_>) =
        store.findings.iter().partition(|finding| finding.known.is_some());
    let subjects: std::collections::BTreeSet<_> =
        store.targets.iter().flat_map(|record| &record.subjects).cloned().collect();
    let headline = format!("{} new, {} known", new.len(), known.len());
    let section = |title: &str, findings: &[&Finding]| match findings {
        [] => String::new(),
        _ => {
            tag("h2", title)
                + &findings.iter().map(|finding| card(store, finding)).collect::<String>()
        }
    };
    let target_row =
        |record| format!("<tr>{}</tr>\n", cells(record).map(|cell| tag("td", cell)).concat());
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n\
         <title>awkward-fuzz: {headline}</title>\n<style>\n{style}</style>\n\
         <h1>awkward-fuzz: {headline}</h1>\n<p>{command} on {subjects}, in {seconds:.0} s.</p>\n{errors}\
         <div class=\"wide\"><table><tr>{columns}</tr>\n{targets}</table></div>\n{new}{known}{explored}</html>\n",
        style = include_str!("report.css"),
        command = tag("code", &store.command),
        subjects = text(Vec::from_iter(subjects).join(", ")),
        seconds = store.start.elapsed().as_secs_f64(),
        errors = store
            .errors
            .iter()
            .map(|error| format!("<p class=\"error\">{}</p>\n", text(error)))
            .collect::<String>(),
        columns = COLUMNS.map(|column| tag("th", column)).concat(),
        targets = store.targets.iter().map(target_row).collect::<String>(),
        new = section("New findings", &new),
        known = section("Known findings", &known),
        explored = explored(store),
    )
}

fn card(store: &Store, finding: &Finding) -> String {
    let part = |title: &str, contents: &dyn Display| tag("h3", title) + &tag("pre", contents);
    let arrays = finding.case.arrays.iter().map(|array| part("Array", &format_args!("{array:?}")));
    let call = format!("{} with {}", finding.failure.operation, finding.case.options);
    let doubt = finding.caveat().unwrap_or_default();
    let facts = format!(
        "Seen {} times, first after {:.1} s. Folder: {}. {doubt}",
        store.count(finding),
        finding.seconds,
        finding.folder
    );
    // A known finding shows its own case, to which this run's message does not belong.
    let (class, difference) = match finding.known {
        Some(_) => ("known", String::new()),
        None => ("new", part("What went wrong", &finding.failure.detail)),
    };
    format!(
        "<details class=\"{class}\"{open}>{title}<p>{signature}<br>{facts}</p>\n{arrays}{call}{difference}{reproducer}</details>\n",
        open = if finding.known.is_none() { " open" } else { "" },
        title = tag("summary", finding.title()),
        signature = tag("code", finding.failure.signature()),
        facts = text(facts),
        arrays = arrays.collect::<String>(),
        call = part("Call", &call),
        reproducer = finding
            .reproducer
            .as_ref()
            .map(|own| part("Reproducer", &own.source()))
            .unwrap_or_default(),
    )
}

fn explored(store: &Store) -> String {
    let counts = store
        .targets
        .iter()
        .flat_map(|record| record.tally.operations.values())
        .flat_map(|own| own.by_node);
    let most = (counts.max().unwrap_or(0) as f64).ln_1p();
    let cell = |count: u64| match count {
        0 => "<td class=\"none\">0</td>".to_owned(),
        _ => format!(
            "<td style=\"background:rgb(40 140 220/{:.2})\">{count}</td>",
            0.65 * (count as f64).ln_1p() / most
        ),
    };
    let mut rows = String::new();
    for record in &store.targets {
        for operation in record.target.operations() {
            let Explored { runs, reached, by_node } =
                record.tally.operations.get(*operation).cloned().unwrap_or_default();
            let names =
                format!("<td>{} {}</td>", text(operation), tag("small", record.target.name()));
            let share = tag("td", format_args!("{}%", 100 * reached / runs.max(1)));
            rows += &format!("<tr>{names}{share}{}</tr>\n", by_node.map(cell).concat());
        }
    }
    let kinds = NodeKind::ALL.map(|kind| tag("th", kind.name().trim_end_matches("Array"))).concat();
    format!(
        "<h2>What was explored</h2>\n<p>Runs that reached an oracle, by operation and by the kinds of node in their arrays.</p>\n\
         <div class=\"wide\"><table class=\"map\"><tr><th>operation</th><th>reached</th>{kinds}</tr>\n{rows}</table></div>\n"
    )
}

/// A block that its contents cannot close.
fn fenced(language: &str, contents: &str) -> String {
    let longest = contents.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}{language}\n{}\n{fence}\n", contents.trim_end())
}

/// Text to paste into the subject's tracker.
pub(super) fn markdown(finding: &Finding, affects: &[String]) -> String {
    let reproducer = match &finding.reproducer {
        Ok(Reproducer::Rust(source)) => fenced("rust", source),
        Ok(Reproducer::Python(source)) => fenced("python", source),
        Err(_) => String::new(),
    };
    format!(
        "# `{}`: {}\n\nSeen in {}.\n\n{}\n{}\n{reproducer}",
        finding.failure.operation,
        finding.failure.kind,
        affects.join(", "),
        fenced("text", &visible(&finding.failure.detail)),
        fenced("text", &visible(&finding.case)),
    )
}
