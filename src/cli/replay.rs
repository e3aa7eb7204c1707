//! `awkward-fuzz replay`.

use std::path::{Path, PathBuf};

use serde_json::json;

use super::{
    Exit, Targets,
    arguments::ReplayArguments,
    campaign::Campaign,
    isolated::Isolated,
    process::{self, Environment},
    progress::{complain, say},
};
use crate::{
    Error, Result,
    findings::{KnownFinding, Stop, Verdict, known::CASE_FILE, panics},
    layout::{CaseFile, literal::JsonText, text_file},
    properties::{Target, UNLISTED},
};

pub(super) fn run(targets: Targets, arguments: ReplayArguments) -> Result<Exit> {
    let mut cases = Vec::new();
    for given in &arguments.files {
        for path in files_of(given)? {
            cases.push((read(targets, &path, arguments.target.as_deref())?, path));
        }
    }
    let environment = Environment::new(&arguments.setting)?;
    let (mut has_new, mut has_error, mut failures) = (false, false, Vec::new());
    let mut running: Vec<Isolated<'_>> = Vec::new();
    for ((target, case), path) in cases {
        let position = running.iter().position(|subject| subject.serves(target));
        let mut subject = match position {
            Some(position) => running.swap_remove(position),
            None => Isolated::start(target, &environment)?,
        };
        let verdict = subject.check(&case).ok_or_else(|| Error::new("replay", "interrupted"))?;
        running.push(subject);
        let known = match &verdict {
            Err(Stop::Failed(failure)) => environment.known.explaining(&case, failure),
            _ => None,
        };
        if arguments.json {
            show_json(&path, target, &verdict, known);
        } else {
            say(format_args!("{}: {}\n{case}", path.display(), target.name()));
            show(&verdict, known);
        }
        match verdict {
            Err(Stop::Failed(failure)) => {
                has_new |= known.is_none();
                failures.push((target, case, *failure));
            }
            Err(Stop::NotApplicable(reason) | Stop::Broken(reason)) => {
                complain(format_args!("{}: it could not be checked: {reason}", path.display()));
                has_error = true;
            }
            _ => {}
        }
    }
    drop(running);
    if let Some(out) = &arguments.out {
        let has_failed =
            |target: &&Target| failures.iter().any(|(own, ..)| own.name() == target.name());
        let failed: Vec<_> = targets.iter().chain(UNLISTED).copied().filter(has_failed).collect();
        let campaign = Campaign::new(&failed, &arguments.setting, out, "replay".to_owned())?;
        for (target, case, failure) in failures {
            campaign.add_lone_failure(target, case, failure);
        }
        campaign.run(std::iter::empty(), 1, |()| Ok(()));
        return campaign.finish(!has_error && !process::is_stopping());
    }
    Ok(match (has_new, has_error) {
        (true, _) => Exit::NewFinding,
        (false, true) => Exit::CouldNotRun,
        (false, false) => Exit::Clean,
    })
}

fn show(verdict: &Verdict, known: Option<&KnownFinding>) {
    match (verdict, known) {
        (Ok(()), _) => say("passed\n"),
        (Err(Stop::Refused(reason)), _) => say(format_args!("refused, as documented: {reason}\n")),
        (Err(Stop::Failed(failure)), Some(known)) => {
            say(format_args!("known finding {}: {failure}\n", known.name()));
        }
        (Err(Stop::Failed(failure)), None) => say(format_args!("new finding: {failure}\n")),
        _ => {}
    }
}

fn show_json(path: &Path, target: &Target, verdict: &Verdict, known: Option<&KnownFinding>) {
    let mut line = match verdict {
        Ok(()) => json!({"result": "passed"}),
        Err(Stop::Refused(reason)) => json!({"result": "refused", "reason": reason}),
        Err(Stop::Failed(failure)) => {
            json!({"result": "failed", "failure": failure, "known": known.map(KnownFinding::name)})
        }
        Err(Stop::NotApplicable(reason)) => json!({"result": "inapplicable", "reason": reason}),
        Err(Stop::Broken(reason)) => json!({"result": "broken", "reason": reason}),
    };
    (line["file"], line["target"]) = (path.to_string_lossy().into(), target.name().into());
    say(JsonText(&line));
}

/// A file stands for itself, a finding for its case, and another folder for its findings, or for
/// its files if it has no findings.
fn files_of(path: &Path) -> Result<Vec<PathBuf>> {
    let case_of = |folder: &Path| Some(folder.join(CASE_FILE)).filter(|case| case.exists());
    if !path.is_dir() || case_of(path).is_some() {
        return Ok(vec![case_of(path).unwrap_or_else(|| path.to_owned())]);
    }
    let error = |reason: String| Error::new(path.display().to_string(), reason);
    let entries = path.read_dir().map_err(|cause| error(format!("cannot read it: {cause}")))?;
    let mut entries: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
    entries.sort();
    let cases: Vec<_> = entries.iter().filter_map(|entry| case_of(entry)).collect();
    entries.retain(|entry| entry.is_file() && entry.extension().is_none_or(|kind| kind != "log"));
    [cases, entries]
        .into_iter()
        .find(|files| !files.is_empty())
        .ok_or_else(|| error(format!("it has no {CASE_FILE}, no findings and no inputs")))
}

fn read(targets: Targets, path: &Path, given: Option<&str>) -> Result<(&'static Target, CaseFile)> {
    let error = |reason: &str| Error::new(path.display().to_string(), reason);
    let named = |name: Option<&str>| {
        let name = name.ok_or_else(|| error("it names no target; give one with --target"))?;
        super::find(targets, name).map_err(|cause| error(&cause.to_string()))
    };
    let bytes = text_file::read_bytes(path)?;
    let says_so =
        text_file::decode(bytes.clone()).is_ok_and(|text| text.contains("\"awkward-fuzz case\""));
    if !says_so && path.extension().is_none_or(|extension| !extension.eq_ignore_ascii_case("json"))
    {
        let absolute = std::path::absolute(path).unwrap_or_default();
        let folder = absolute.parent().and_then(|folder| folder.file_name()?.to_str());
        let folder = folder.filter(|folder| targets.iter().any(|target| target.name() == *folder));
        let target = named(folder.or(given))?;
        let case = panics::catch(|| target.decode(&bytes));
        return Ok((target, case.map_err(|panic| error(&format!("decoding it {panic}")))?));
    }
    let mut case = CaseFile::read(path)?;
    let target = named(case.target.as_deref().or(given))?;
    if case.target.is_none() && case.options.is_null() {
        case.options = target.decode(&[]).options;
    }
    case.target = Some(target.name().to_owned());
    Ok((target, case))
}
