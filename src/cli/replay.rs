//! `awkward-fuzz replay`.

use std::path::Path;

use super::{
    Exit, Targets,
    arguments::ReplayArguments,
    campaign::Campaign,
    isolated::Isolated,
    process::{self, Environment},
    progress::say,
};
use crate::{
    Error, Result,
    findings::{Stop, known::CASE_FILE},
    layout::{CaseFile, text_file},
    properties::Target,
};

pub(super) fn run(targets: Targets, arguments: ReplayArguments) -> Result<Exit> {
    let read = |path: &std::path::PathBuf| read(targets, path, arguments.target.as_deref());
    let cases = arguments.files.iter().map(read).collect::<Result<Vec<_>>>()?;
    let environment = Environment::new(&arguments.setting)?;
    let (mut has_new, mut has_error, mut failures) = (false, false, Vec::new());
    let mut running: Option<(&str, Isolated<'_>)> = None;
    for (path, (target, case)) in arguments.files.iter().zip(cases) {
        let (_, subject) = match running.take().filter(|(name, _)| *name == target.name()) {
            Some(same) => running.insert(same),
            None => running.insert((target.name(), Isolated::start(target, &environment)?)),
        };
        say(format_args!("{}: {}\n{case}", path.display(), target.name()));
        match subject.check(&case).ok_or_else(|| Error::new("replay", "interrupted"))? {
            Ok(()) => say("passed\n"),
            Err(Stop::Refused(reason)) => say(format_args!("refused, as documented: {reason}\n")),
            Err(Stop::Failed(failure)) => {
                match environment.known.explaining(&case, &failure) {
                    Some(known) => say(format_args!("known finding {}: {failure}\n", known.name())),
                    None => say(format_args!("new finding: {failure}\n")),
                }
                has_new |= environment.known.explaining(&case, &failure).is_none();
                failures.push((target, case, *failure));
            }
            Err(Stop::NotApplicable(reason) | Stop::Broken(reason)) => {
                eprintln!("error: {}: it could not be checked: {reason}", path.display());
                has_error = true;
            }
        }
    }
    if let Some(out) = &arguments.out {
        let failed =
            |target: &&Target| failures.iter().any(|(own, ..)| own.name() == target.name());
        let failed: Vec<_> = targets.iter().copied().filter(failed).collect();
        let campaign = Campaign::new(&failed, &arguments.setting, out, "replay".to_owned())?;
        failures
            .into_iter()
            .for_each(|(target, case, failure)| campaign.add_lone_failure(target, case, failure));
        campaign.run(std::iter::empty(), 1, |_| Ok(()));
        return campaign.finish(!has_error && !process::is_stopping());
    }
    Ok(if has_new {
        Exit::NewFinding
    } else if has_error {
        Exit::CouldNotRun
    } else {
        Exit::Clean
    })
}

fn read(targets: Targets, path: &Path, given: Option<&str>) -> Result<(&'static Target, CaseFile)> {
    let path = &if path.is_dir() { path.join(CASE_FILE) } else { path.to_owned() };
    let named = |name: Option<&str>| {
        let name = name.ok_or_else(|| {
            Error::new(path.display().to_string(), "it names no target; give one with --target")
        })?;
        Ok::<_, Error>(super::select(targets, &[name.to_owned()])?[0])
    };
    let bytes = text_file::read_bytes(path)?;
    let says_so =
        text_file::decode(bytes.clone()).is_ok_and(|text| text.contains("\"awkward-fuzz case\""));
    if !says_so && path.extension().is_none_or(|extension| !extension.eq_ignore_ascii_case("json"))
    {
        let absolute = std::path::absolute(path).unwrap_or_default();
        let folder = absolute.parent().and_then(|folder| folder.file_name()?.to_str());
        let target = named(
            given.or(folder.filter(|folder| targets.iter().any(|target| target.name() == *folder))),
        )?;
        return Ok((target, target.decode(&bytes)));
    }
    let mut case = CaseFile::read(path)?;
    let target = named(case.target.as_deref().or(given))?;
    if case.target.is_none() && case.options.is_null() {
        case.options = target.decode(&[]).options;
    }
    case.target = Some(target.name().to_owned());
    Ok((target, case))
}
