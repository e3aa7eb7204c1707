//! Each folder in `findings/` is whole, and still says what is so.

use std::fs;

use awkward_fuzz::{
    findings::{Call, Failure, FailureKind, KnownFinding, KnownFindings, Reproducer, Status, Stop},
    properties::ALL,
};
use serde_json::Value as Json;

use crate::{assert_none, entries, known, replay, root};

pub const RETIRE: &str =
    "If the bug is mended upstream, retire the finding: set its status to \"fixed\"";

fn gap(finding: &KnownFinding) -> Option<String> {
    let case = match finding.case().and_then(|case| finding.reproducer().map(|_| case)) {
        Ok(case) => case,
        Err(error) => return Some(error.to_string()),
    };
    let readme = fs::read_to_string(finding.folder().join("README.md")).unwrap_or_default();
    let has_target = ALL.iter().any(|target| Some(target.name()) == case.target.as_deref());
    let needs = [
        (has_target, "a case of an existing target"),
        (!readme.trim().is_empty(), "a README.md"),
        (!finding.title().is_empty(), "a title"),
        (!finding.affects().is_empty(), "the releases that it affects"),
    ];
    needs.iter().find(|(has, _)| !has).map(|(_, what)| format!("{} lacks {what}", finding.name()))
}

#[test]
fn every_folder_is_whole() {
    let folders = entries(&root().join("findings")).into_iter().filter(|path| path.is_dir());
    let unlisted = folders.filter(|folder| !folder.join("finding.json").exists());
    let unlisted = unlisted.map(|folder| format!("{} lacks finding.json", folder.display()));
    assert_none(unlisted.chain(known().iter().filter_map(gap)));
}

fn surprise(finding: &KnownFinding, replayed: &Json) -> Option<String> {
    let failure: Option<Failure> = serde_json::from_value(replayed["failure"].clone()).unwrap();
    let is_clean = replayed["result"] == "passed" || replayed["result"] == "refused";
    let problem = match (finding.status(), failure) {
        (Status::Fixed, _) if is_clean => return None,
        (Status::Fixed, _) => "it is listed as fixed, but its case does not pass".to_owned(),
        (_, Some(failure)) if finding.explains(&finding.case().unwrap(), &failure) => return None,
        (_, Some(_)) => "its case fails in a way that its matches do not explain".to_owned(),
        _ if is_clean => format!("its case no longer fails. {RETIRE}"),
        _ => "its case cannot be checked".to_owned(),
    };
    Some(format!("{}: {problem}\n{replayed:#}", finding.name()))
}

#[test]
fn every_case_fails_as_described_until_it_is_fixed() {
    let known = known();
    let results = replay(&Vec::from_iter(known.iter().map(|finding| finding.folder().to_owned())));
    assert_none(
        known.iter().zip(&results).filter_map(|(finding, result)| surprise(finding, result)),
    );
}

/// The folder is frozen: it is what the first release read, and every release must.
#[test]
fn a_version_1_folder_opens() {
    let known = KnownFindings::read([root().join("tests/suite/version-1")]).unwrap();
    let finding = known.iter().next().unwrap();
    assert_eq!(
        (finding.name(), finding.title()),
        ("first-offset", "sums ignores the first offset")
    );
    assert_eq!(
        (finding.status(), finding.affects()),
        (Status::Confirmed, &["ragged 1.0".into()][..])
    );
    assert_eq!(finding.upstream(), Some("https://example.org/ragged/1"));
    assert!(
        matches!(finding.reproducer(), Ok(Reproducer::Rust(source)) if source.contains("#[test]"))
    );

    let result = |detail: &str| {
        let stop =
            Call::new("ragged", "sums").fail(FailureKind::WrongValue, "value changed", detail);
        let Stop::Failed(failure) = stop else { unreachable!() };
        serde_json::json!({"result": "failed", "failure": failure})
    };
    assert_eq!(surprise(finding, &result("expected 0, got 1")), None);
    assert!(surprise(finding, &result("expected 0, got 2")).unwrap().contains("do not explain"));
    assert!(
        surprise(finding, &serde_json::json!({"result": "passed"})).unwrap().contains("retire")
    );
}
