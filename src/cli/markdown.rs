//! A new finding's `README.md`.

use super::finding::Finding;
use crate::findings::{Reproducer, text::visible};

/// Text to paste into the subject's tracker.
pub(super) fn readme(finding: &Finding, affects: &[String]) -> String {
    let reproducer = match &finding.reproducer {
        Ok(Reproducer::Rust(source)) => fenced("rust", source),
        Ok(Reproducer::Python(source)) => fenced("python", source),
        Err(_) => String::new(),
    };
    let seen = if affects.is_empty() {
        String::new()
    } else {
        format!("Seen in {}.\n\n", affects.join(", "))
    };
    format!(
        "# `{}`: {}\n\n{seen}{}\n{}\n{reproducer}",
        finding.failure.operation,
        finding.failure.kind,
        fenced("text", &visible(&finding.failure.detail)),
        fenced("text", &visible(&finding.case)),
    )
}

/// A block that its contents cannot close.
fn fenced(language: &str, contents: &str) -> String {
    let longest = contents.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}{language}\n{}\n{fence}\n", contents.trim_end())
}
