//! Each folder in `findings/` is whole, and still says what is so.

use std::{
    fs,
    path::{Path, PathBuf},
};

use awkward_fuzz::{
    findings::{Call, Failure, FailureKind, KnownFinding, KnownFindings, Reproducer, Status, Stop},
    layout::CaseFile,
    properties::ALL,
};
use serde_json::Value as Json;

use crate::{assert_none, entries, is_built, known, replay, root};

pub const RETIRE: &str =
    "If the bug is mended upstream, retire the finding: set its status to \"fixed\"";

fn gap(finding: &KnownFinding) -> Option<String> {
    let case = match finding.case().and_then(|case| finding.reproducer().map(|_| case)) {
        Ok(case) => case,
        Err(error) => return Some(error.to_string()),
    };
    let readme = fs::read_to_string(finding.folder().join("README.md")).unwrap_or_default();
    let has_target = ALL.iter().any(|target| Some(target.name()) == case.target.as_deref());
    let source = finding.reproducer().unwrap();
    let is_confirmed = finding.status() == Status::Confirmed;
    let has_script = readme.contains(source.source().trim_end());
    let needs = [
        (!is_confirmed || finding.severity().is_some(), "a severity; run scripts/rewrite-findings"),
        (!is_confirmed || has_script, "its script on its page; run scripts/rewrite-findings"),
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

#[test]
fn most_reproducers_of_awkward_are_a_few_everyday_lines() {
    let known = known();
    let confirmed = known.iter().filter(|finding| finding.status() == Status::Confirmed);
    let of_awkward = Vec::from_iter(confirmed.filter(|it| it.name().starts_with("awkward-")));
    let is_code = |line: &&str| !line.trim().is_empty() && !line.trim().starts_with('#');
    let is_everyday = |finding: &&&KnownFinding| {
        let script = finding.reproducer().unwrap();
        !script.source().contains("ak.contents")
            && script.source().lines().filter(is_code).count() <= 6
    };
    let (everyday, all) = (of_awkward.iter().filter(is_everyday).count(), of_awkward.len());
    assert!(5 * everyday >= 4 * all, "only {everyday} of {all}; run scripts/rewrite-findings");
}

fn surprise(finding: &KnownFinding, replayed: &Json) -> Option<String> {
    let failure: Option<Failure> = serde_json::from_value(replayed["failure"].clone()).unwrap();
    let is_clean = replayed["result"] == "passed" || replayed["result"] == "refused";
    let problem = match (finding.status(), failure) {
        (Status::Fixed, _) if is_clean => return None,
        (Status::Fixed, _) => "it is listed as fixed, but its case does not pass".to_owned(),
        (_, Some(_)) if finding.has_fix() && replayed["known"] == finding.name() => return None,
        (_, Some(_)) if finding.has_fix() => "its case is not put down to its fix".to_owned(),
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

/// Those in its folder `cases`, which show other symptoms.
fn further_cases(finding: &KnownFinding) -> Vec<PathBuf> {
    let folder = finding.folder().join("cases");
    if folder.exists() { entries(&folder) } else { Vec::new() }
}

/// Such a case has compiled code read outside its buffers, so the heap decides whether it fails.
fn fails_by_chance(file: &Path) -> bool {
    file.to_string_lossy().ends_with(".by-chance.json")
}

#[test]
fn every_further_case_fails_and_is_known() {
    let known = known();
    let open = known.iter().filter(|finding| finding.status() != Status::Fixed);
    let files = Vec::from_iter(open.flat_map(further_cases).filter(|file| is_built(file)));
    let surprises = files.iter().zip(replay(&files)).filter(|(file, result)| {
        result["known"].is_null() && !(fails_by_chance(file) && result["result"] == "passed")
    });
    assert_none(surprises.map(|(_, result)| format!("{result:#}")));
}

/// Each rule of the finding, as a finding of its own.
fn rules(finding: &KnownFinding) -> Vec<(Json, KnownFindings)> {
    let description = fs::read(finding.folder().join("finding.json")).unwrap();
    let description: Json = serde_json::from_slice(&description).unwrap();
    let alone = |rule: &Json| {
        let (scratch, mut description) = (tempfile::tempdir().unwrap(), description.clone());
        description["matches"] = Json::Array(vec![rule.clone()]);
        fs::write(scratch.path().join("finding.json"), description.to_string()).unwrap();
        (rule.clone(), KnownFindings::read([scratch.path()]).unwrap())
    };
    description["matches"].as_array().unwrap().iter().map(alone).collect()
}

fn is_about_a_stray_read_in(rule: &Json, case: &CaseFile) -> bool {
    let parts = Vec::from_iter(rule["signature"].as_str().unwrap().split(" | "));
    let operation = case.options["operation"].as_str().unwrap();
    let is_named = match parts[1].strip_suffix('*') {
        Some(start) => operation.starts_with(start),
        None => operation == parts[1],
    };
    is_named && ["crash", "invalid result"].contains(&parts[2])
}

fn read_of_stray_memory(case: &CaseFile) -> Failure {
    let call = Call::new("awkward", case.options["operation"].as_str().unwrap());
    let stop = call.fail(FailureKind::WrongValue, "depends on uninitialised memory", "");
    let Stop::Failed(failure) = stop else { unreachable!() };
    *failure
}

#[test]
fn a_rule_about_python_is_only_where_no_fix_is_and_has_a_case_that_needs_it() {
    let (known, mut problems, mut ruled) = (known(), Vec::new(), Vec::new());
    let is_python = |name: &str| !name.starts_with("arrow-") && !name.starts_with("parquet-");
    for finding in known.iter().filter(|finding| is_python(finding.name())) {
        match (finding.has_fix(), rules(finding)) {
            (_, rules) if rules.is_empty() || finding.status() == Status::Fixed => {}
            (true, _) => problems.push(format!("{} has a fix and rules", finding.name())),
            (false, rules) => ruled.push((finding, rules)),
        }
    }
    let cases_of = |finding: &KnownFinding| {
        [vec![finding.folder().join("case.json")], further_cases(finding)].concat()
    };
    let files = Vec::from_iter(ruled.iter().flat_map(|(finding, _)| cases_of(finding)));
    let mut results = replay(&files).into_iter();
    for (finding, rules) in ruled {
        let mut is_needed = vec![false; rules.len()];
        for (file, mut result) in cases_of(finding).into_iter().zip(&mut results) {
            let case = CaseFile::read(&file).unwrap();
            let failure = if fails_by_chance(&file) {
                // A stray read may also crash or be invalid, too seldom for a replay to show it.
                for ((rule, _), is_needed) in rules.iter().zip(&mut is_needed) {
                    *is_needed |= is_about_a_stray_read_in(rule, &case);
                }
                Some(read_of_stray_memory(&case))
            } else {
                serde_json::from_value(result["failure"].take()).ok()
            };
            let Some(failure) = failure else { continue };
            let explains = |&at: &usize| rules[at].1.explaining(&case, &failure).is_some();
            if let [only] = Vec::from_iter((0..rules.len()).filter(explains))[..] {
                is_needed[only] = true;
            }
        }
        let idle = rules.iter().zip(is_needed).filter(|(_, is_needed)| !is_needed);
        problems
            .extend(idle.map(|((rule, _), _)| format!("{}: no case needs {rule}", finding.name())));
    }
    assert_none(problems);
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
    assert_eq!(finding.severity(), None);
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
