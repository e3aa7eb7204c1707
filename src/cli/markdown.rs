//! A finding's `README.md`: one page, ready for the subject's tracker.

use super::exhibit::Exhibit;
use crate::{
    findings::{Reproducer, text::visible},
    layout::CaseFile,
};

const SEEN: &str = "Seen in ";
const SEVERITY: &str = "Severity: ";
const RAISED: &str = "It is raised in ";
const FAULT: &str = "The fault is in ";
const WHY: &str = "## Why it is wrong";
const FIX: &str = "## Fix";
const PATCH: &str = "`awkward-fuzz patch ";

pub(super) struct Page<'a> {
    /// In Markdown.
    pub heading: &'a str,
    pub affects: &'a [String],
    pub exhibit: &'a Exhibit,
    /// It is shown only if there is no reproducer.
    pub case: &'a CaseFile,
    /// In Markdown. A run has none.
    pub explanation: &'a str,
    /// The name of the finding, if it has a fix.
    pub fix: Option<&'a str>,
}

impl Page<'_> {
    pub fn text(&self) -> String {
        let Exhibit { reproducer, frames, mended_functions, severity, .. } = self.exhibit;
        let seen = match self.affects {
            [] => String::new(),
            releases => format!("{SEEN}{}. ", releases.join(", ")),
        };
        let mut parts = vec![
            format!("# {}", self.heading),
            format!("{seen}{SEVERITY}{severity}."),
            match reproducer {
                Ok(Reproducer::Rust(source)) => fenced("rust", source),
                Ok(Reproducer::Python(source)) => fenced("python", source),
                Err(_) => fenced("text", &visible(self.case)),
            },
            fenced("text", &visible(self.exhibit.outcome())),
        ];
        match (&mended_functions[..], frames.last()) {
            ([], None) => {}
            ([], Some(frame)) => parts.push(format!("{RAISED}{}.", place(frame, " in "))),
            (functions, _) => {
                let places = Vec::from_iter(functions.iter().map(|it| place(it, ": ")));
                parts.push(match &places[..] {
                    [only] => format!("{FAULT}{only}."),
                    _ => format!("{FAULT}these functions:\n- {}", places.join("\n- ")),
                });
            }
        }
        if !self.explanation.is_empty() {
            parts.extend([WHY.to_owned(), self.explanation.to_owned()]);
        }
        if let Some(name) = self.fix {
            let how = format!("{PATCH}{name}` prints a diff with which the script passes.");
            parts.extend([FIX.to_owned(), how]);
        }
        parts.join("\n\n") + "\n"
    }
}

/// `file`, a separator and `function`, as words.
fn place(text: &str, separator: &str) -> String {
    let (file, function) = text.rsplit_once(separator).unwrap_or(("", text));
    format!("{} ({})", code(function), code(file))
}

fn longest_backticks(text: &str) -> usize {
    text.split(|character| character != '`').map(str::len).max().unwrap_or(0)
}

/// A span that its contents cannot close.
fn code(text: &str) -> String {
    let (text, longest) = (visible(text).replace('\n', " "), longest_backticks(text));
    let (ticks, gap) = ("`".repeat(longest + 1), if longest > 0 { " " } else { "" });
    format!("{ticks}{gap}{text}{gap}{ticks}")
}

/// A block that its contents cannot close.
fn fenced(language: &str, contents: &str) -> String {
    let fence = "`".repeat(longest_backticks(contents).max(2) + 1);
    format!("{fence}{language}\n{}\n{fence}", contents.trim_end())
}

/// What is kept of a page when it is written again.
#[cfg(feature = "awkward")]
#[derive(Debug, Default, PartialEq)]
pub(super) struct Kept {
    /// The first block of plain text above the explanation.
    pub difference: Option<String>,
    /// Whatever a person wrote.
    pub explanation: String,
}

#[cfg(feature = "awkward")]
impl Kept {
    pub fn of(page: &str, reproducer: &str) -> Self {
        let (mut difference, mut kept) = (None, Vec::new());
        for block in blocks(page) {
            let lines = Vec::from_iter(block.lines());
            let is_fenced = block.starts_with("```") && lines.len() > 1;
            let inside =
                if is_fenced { lines[1..lines.len() - 1].join("\n") } else { String::new() };
            let is_above = kept.is_empty();
            let starts = |starts: &[&str]| starts.iter().any(|start| block.starts_with(start));
            if is_above && is_fenced && lines[0].ends_with("`text") {
                difference.get_or_insert(inside);
            } else if !(is_above && (is_fenced || starts(&["# ", SEEN, SEVERITY, RAISED, FAULT]))
                || is_fenced && inside == reproducer.trim_end()
                || [WHY, FIX].contains(&&*block)
                || starts(&[PATCH]))
            {
                kept.push(block);
            }
        }
        Self { difference, explanation: kept.join("\n\n") }
    }
}

/// Paragraphs and fenced blocks.
#[cfg(feature = "awkward")]
fn blocks(page: &str) -> Vec<String> {
    let (mut blocks, mut fence) = (vec![Vec::new()], None);
    for line in page.trim_start_matches('\u{feff}').lines() {
        let ticks = line.len() - line.trim_start_matches('`').len();
        match fence {
            None if line.trim().is_empty() => {
                blocks.push(Vec::new());
                continue;
            }
            None if ticks >= 3 => {
                blocks.push(Vec::new());
                fence = Some(ticks);
            }
            Some(opening) if ticks >= opening && ticks == line.trim_end().len() => fence = None,
            _ => {}
        }
        blocks.last_mut().expect("there is one from the start").push(line);
    }
    blocks.iter().filter(|lines| !lines.is_empty()).map(|lines| lines.join("\n")).collect()
}

#[cfg(all(test, feature = "awkward"))]
mod tests {
    use super::*;
    use crate::findings::Severity;

    #[test]
    fn a_page_gives_its_explanation_back_and_text_stays_text() {
        let source = "a = '''\n```\n\n# <b>\n'''\n";
        let exhibit = Exhibit {
            reproducer: Ok(Reproducer::Python(source.to_owned())),
            difference: "got ````\n\n<i>".to_owned(),
            frames: Vec::new(),
            mended_functions: vec!["a.py: f`<u>".to_owned(), "b.py: g".to_owned()],
            severity: Severity::Crash,
        };
        let explanation = "Because.\n\n```python\none\n\ntwo\n```\n\nSeen in the wild.";
        let (affects, case) = (&["awkward 2".to_owned()], &CaseFile::new(Vec::new()));
        let page =
            Page { heading: "f", affects, exhibit: &exhibit, case, explanation, fix: Some("name") };
        let text = page.text();
        assert!(text.contains("`` f`<u> ``") && text.contains("awkward-fuzz patch name"), "{text}");
        let difference = Some(exhibit.difference.clone());
        let kept = Kept { difference, explanation: explanation.to_owned() };
        assert_eq!(Kept::of(&text, source), kept);
        assert_eq!(Kept::of(&text.replace('\n', "\r\n"), source), kept);
    }
}
