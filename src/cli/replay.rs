//! `awkward-fuzz replay`.

use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::json;

use super::{
    campaign::Campaign,
    environment::Environment,
    exit::Exit,
    finding::word_for,
    isolated::Isolated,
    other_build::OtherBuild,
    process,
    select::{Targets, find},
    setting::Setting,
    survey::Survey,
    terminal::{complain, say},
};
use crate::{
    Error, Result,
    findings::{Stop, known::CASE_FILE, panics},
    layout::{CaseFile, literal::JsonText, text_file},
    properties::{Target, UNLISTED},
    session::judge::{Judgement, Standing},
};

#[derive(Args)]
pub(super) struct ReplayArguments {
    /// A case file, a finding, a fuzzer's input in a folder named after its target, or a folder of them
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,
    /// The target for files that name none
    #[arg(long, value_name = "TARGET")]
    pub target: Option<String>,
    /// Also shrink each failure and write it to this folder
    #[arg(long, value_name = "DIR")]
    pub out: Option<PathBuf>,
    /// Print each result as one line of JSON
    #[arg(long, conflicts_with = "out")]
    pub json: bool,
    #[command(flatten)]
    pub setting: Setting,
}

pub(super) fn run(targets: Targets, arguments: ReplayArguments) -> Result<Exit> {
    let mut cases = Vec::new();
    for given in &arguments.files {
        for path in files_of(given)? {
            cases.push((read(targets, &path, arguments.target.as_deref())?, path));
        }
    }
    let is_replayed =
        |target: &&Target| cases.iter().any(|((named, _), _)| named.name() == target.name());
    let replayed = Vec::from_iter(targets.iter().chain(UNLISTED).copied().filter(is_replayed));
    let environment = Environment::new(&arguments.setting)?;
    environment.baselines.check_suit(&replayed)?;
    // A campaign makes its own survey.
    if arguments.out.is_none() {
        Survey::of(&replayed, &[], &environment)?;
    }
    let (mut has_new, mut has_error, mut failures) = (false, false, Vec::new());
    let (mut running, mut other_build) =
        (Vec::<Isolated<'_>>::new(), OtherBuild::new(&environment));
    for ((target, case), path) in cases {
        let position = running.iter().position(|subject| subject.serves(target));
        let mut subject = match position {
            Some(position) => running.swap_remove(position),
            None => Isolated::start(target, &environment)?,
        };
        let mut judgement =
            subject.check(&case).ok_or_else(|| Error::new("replay", "interrupted"))?;
        running.push(subject);
        if let Some((failure, standing)) = &mut judgement.finding {
            *standing = other_build.weigh(target, &case, failure, standing.clone())?;
        }
        if arguments.json {
            show_json(&path, target, &judgement);
        } else {
            say(format_args!("{}: {}\n{case}", path.display(), target.name()));
            show(&judgement);
        }
        if let Err(Stop::NotApplicable(reason) | Stop::Broken(reason)) = &judgement.verdict {
            complain(format_args!("{}: it could not be checked: {reason}", path.display()));
            has_error = true;
        }
        if let Some((failure, standing)) = judgement.finding {
            has_new |= standing == Standing::New;
            failures.push((target, case, failure, standing));
        }
    }
    drop((running, other_build));
    if let Some(out) = &arguments.out {
        let has_failed =
            |target: &&Target| failures.iter().any(|(named, ..)| named.name() == target.name());
        let failed = Vec::from_iter(replayed.into_iter().filter(has_failed));
        let command = format!("replay{}", arguments.setting.flags_of_the_verdict());
        let campaign = Campaign::new(&failed, &arguments.setting, out, command)?;
        for (target, case, failure, standing) in failures {
            campaign.add_lone_failure(target, case, failure, standing);
        }
        campaign.run(std::iter::empty(), 1, |(), ()| Ok(()));
        return campaign.finish(!has_error && !process::is_stopping());
    }
    Ok(match (has_new, has_error) {
        (true, _) => Exit::NewFinding,
        (false, true) => Exit::CouldNotRun,
        (false, false) => Exit::Clean,
    })
}

fn show(Judgement { verdict, finding }: &Judgement) {
    match (verdict, finding) {
        (_, Some((failure, Standing::New))) => say(format_args!("new finding: {failure}\n")),
        (_, Some((failure, Standing::Known(name)))) => {
            say(format_args!("known finding {name}: {failure}\n"))
        }
        (_, Some((failure, Standing::Old))) => {
            say(format_args!("old, since the baseline fails too: {failure}\n"))
        }
        (_, Some((failure, Standing::Mended))) => {
            say(format_args!("mended, since only the baseline fails: {failure}\n"))
        }
        (Ok(()), None) => say("passed\n"),
        (Err(Stop::Refused(reason)), None) => {
            say(format_args!("refused, as documented: {reason}\n"))
        }
        _ => {}
    }
}

fn show_json(path: &Path, target: &Target, Judgement { verdict, finding }: &Judgement) {
    let mut line = match verdict {
        Ok(()) => json!({"result": "passed"}),
        Err(Stop::Refused(reason)) => json!({"result": "refused", "reason": reason}),
        Err(Stop::Failed(failure)) => {
            json!({"result": "failed", "failure": failure, "known": null})
        }
        Err(Stop::NotApplicable(reason)) => json!({"result": "inapplicable", "reason": reason}),
        Err(Stop::Broken(reason)) => json!({"result": "broken", "reason": reason}),
    };
    if let Some((failure, standing)) = finding {
        line["standing"] = word_for(standing).into();
        match standing {
            Standing::Known(name) => line["known"] = name.as_str().into(),
            Standing::Old => line["known"] = "the baseline".into(),
            Standing::Mended => line["mended"] = json!(failure),
            Standing::New => {}
        }
    }
    (line["file"], line["target"]) = (path.to_string_lossy().into(), target.name().into());
    say(JsonText(&line));
}

/// A file stands for itself, a finding for its case, and another folder for its findings, or for
/// its files if it has no findings.
pub(super) fn files_of(path: &Path) -> Result<Vec<PathBuf>> {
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

pub(super) fn read(
    targets: Targets,
    path: &Path,
    given: Option<&str>,
) -> Result<(&'static Target, CaseFile)> {
    let error = |reason: &str| Error::new(path.display().to_string(), reason);
    let named = |name: Option<&str>| {
        let name = name.ok_or_else(|| error("it names no target; give one with --target"))?;
        find(targets, name).map_err(|cause| error(&cause.to_string()))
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
