//! Has the worker judge a case, and lays a failure at the door of the simplest call that shows it.

use serde::Deserialize;

use super::draw::Options;
use crate::{
    engines::ENGINES,
    findings::{Call, Failure, FailureKind, Stop, Verdict, failure::stable_words},
    layout::{Value, literal::Str},
    properties::{Case, target::note_result},
    subjects::python::{Outcome, Script},
};

/// As `adapter.py` writes it.
#[derive(Deserialize)]
struct Report {
    subject: String,
    operation: String,
    kind: FailureKind,
    /// That of a panic or of a failed check.
    file: String,
    message: String,
    detail: String,
    oddities: Vec<String>,
    reproducer: String,
}

/// Which run of a case it is.
#[derive(Clone, Default)]
pub(super) struct Variant {
    /// A position among the simpler calls on the same arrays.
    suspect: Option<usize>,
    /// Names from `oddities.py`.
    without: Vec<String>,
}

enum Ending {
    Passed { is_judged: bool },
    NoSuspect,
    Failed(Failed),
}

struct Failed {
    variant: Variant,
    /// Unless the engine died, only [`explained`] adds traits and a reproducer, which cost more than a run.
    failure: Box<Failure>,
    /// Those that the inputs have.
    oddities: Vec<String>,
}

pub(super) fn of(case: &Case<Options>) -> Verdict {
    let failed = match trial("judge", case, Variant::default())? {
        Ending::Failed(failed) => failing_suspect(case)?.unwrap_or(failed),
        ending => {
            note_result(matches!(ending, Ending::Passed { is_judged: true }));
            return Ok(());
        }
    };
    // Each further run would take the whole timeout.
    if failed.failure.kind == FailureKind::Hang {
        return Err(Stop::Failed(failed.failure));
    }
    let Failed { mut failure, oddities, .. } = explained(case, plainest(case, failed)?)?;
    // A wrong value has no message, so only these tell its causes apart.
    if failure.kind == FailureKind::WrongValue && !oddities.is_empty() {
        failure.site += &format!(", with {}", oddities.join(" and "));
    }
    Err(Stop::Failed(failure))
}

pub(super) fn run_ahead(cases: &[Case<Options>]) {
    let scripts = cases.iter().map(|case| script("judge", case, &Variant::default()));
    ENGINES.run_ahead(scripts.collect());
}

/// The same failure on inputs with only those of the oddities that it needs.
fn plainest(case: &Case<Options>, first: Failed) -> Verdict<Failed> {
    let (signature, suspect) = (first.failure.signature(), first.variant.suspect);
    let oddities = first.oddities.clone();
    let failing = |without: Vec<String>| -> Verdict<Option<Failed>> {
        let again = failure_in(trial("judge", case, Variant { suspect, without }))?;
        Ok(again.filter(|again| again.failure.signature() == signature))
    };
    // A crash costs a new process, so this way has fewer runs that fail.
    if first.failure.kind == FailureKind::Crash {
        for kept in [None].into_iter().chain(oddities.iter().map(Some)) {
            let others = oddities.iter().filter(|oddity| Some(*oddity) != kept);
            if let Some(plainer) = failing(others.cloned().collect())? {
                return Ok(plainer);
            }
        }
    }
    let mut plainest = first;
    for oddity in &oddities {
        // It has gone with another, as type ids do with their union.
        if !plainest.oddities.contains(oddity) {
            continue;
        }
        let without = [&plainest.variant.without[..], std::slice::from_ref(oddity)].concat();
        plainest = failing(without)?.unwrap_or(plainest);
    }
    Ok(plainest)
}

fn explained(case: &Case<Options>, brief: Failed) -> Verdict<Failed> {
    if brief.failure.reproducer.is_some() {
        return Ok(brief);
    }
    let Some(mut whole) = failure_in(trial("explain", case, brief.variant.clone()))? else {
        return Ok(brief);
    };
    // PyArrow may die as it prints a wrong result for the reproducer. That is no fault of the call.
    if whole.failure.kind == FailureKind::Crash {
        whole.failure.detail = format!("{}\n{}", brief.failure.detail, whole.failure.detail);
        (whole.failure.kind, whole.failure.site) = (brief.failure.kind, brief.failure.site);
    }
    Ok(whole)
}

/// The first simpler call that fails too.
fn failing_suspect(case: &Case<Options>) -> Verdict<Option<Failed>> {
    for position in 0.. {
        let ending = trial("judge", case, Variant { suspect: Some(position), without: Vec::new() });
        if matches!(ending, Ok(Ending::NoSuspect)) {
            break;
        }
        if let Some(failed) = failure_in(ending)? {
            return Ok(Some(failed));
        }
    }
    Ok(None)
}

/// A further run of a case may well be refused, or not apply.
fn failure_in(ending: Verdict<Ending>) -> Verdict<Option<Failed>> {
    match ending {
        Ok(Ending::Failed(failed)) => Ok(Some(failed)),
        Err(broken @ Stop::Broken(_)) => Err(broken),
        _ => Ok(None),
    }
}

/// A script that asserts what the engine gives now.
pub(super) fn pinned(case: &Case<Options>) -> Result<String, String> {
    match script("pin", case, &Variant::default()).run() {
        Ok(Outcome::Returned(source)) => Ok(text(&source.to_value())),
        Ok(Outcome::Raised(error)) => Err(error.to_string()),
        Err(stop) => Err(format!("{stop:?}")),
    }
}

pub(super) fn script(function: &str, case: &Case<Options>, variant: &Variant) -> Script {
    let arrays = Vec::from_iter(case.arrays.iter().take(2).cloned());
    let mut options = case.options.clone();
    let operation = std::mem::take(&mut options.operation);
    let given = serde_json::to_string(&(options, &variant.without)).expect("they are plain JSON");
    let names = Script::NAMES[..arrays.len()].join(", ");
    let suspect = variant.suspect.map_or("None".to_owned(), |position| position.to_string());
    let order = format!("Order({}, given, [{names}], {suspect})", Str(&operation));
    let code = format!("result = {function}({order})");
    ENGINES.script(arrays).given(given).then(&operation, &code).calling_others()
}

pub(super) fn text(value: &Value) -> String {
    match value {
        Value::String(bytes) => String::from_utf8_lossy(bytes).into_owned(),
        other => other.to_string(),
    }
}

fn words_of(outcome: Outcome) -> Verdict<Vec<String>> {
    match outcome {
        Outcome::Returned(answer) => Ok(answer.to_value().items().iter().map(text).collect()),
        Outcome::Raised(error) if error.is_a("Refused") => {
            Err(Stop::Refused(stable_words(error.message())))
        }
        Outcome::Raised(error) => Err(Stop::Broken(format!("in a trial of an engine: {error}"))),
    }
}

/// `function` is one of `adapter.py`'s.
fn trial(function: &str, case: &Case<Options>, variant: Variant) -> Verdict<Ending> {
    let words = match script(function, case, &variant).run() {
        Ok(outcome) => words_of(outcome)?,
        Err(Stop::Failed(death)) => {
            // If this dies too, it was in building the arrays.
            let words = words_of(script("explain_death", case, &variant).run()?)?;
            let signal = death.site.split(" @ ").next().unwrap_or_default();
            return failed(variant, &words[1], Some((death.kind, signal)));
        }
        Err(other) => return Err(other),
    };
    match &*words[0] {
        "passed" => Ok(Ending::Passed { is_judged: true }),
        "passed unjudged" => Ok(Ending::Passed { is_judged: false }),
        "no suspect" => Ok(Ending::NoSuspect),
        "not applicable" => Err(Stop::NotApplicable(words[1].clone())),
        _ => failed(variant, &words[1], None),
    }
}

fn failed(variant: Variant, report: &str, death: Option<(FailureKind, &str)>) -> Verdict<Ending> {
    let report: Report = serde_json::from_str(report)
        .map_err(|error| Stop::Broken(format!("the report of a trial: {error}")))?;
    let (kind, signal) = death.unwrap_or((report.kind, ""));
    let parts = [signal, &report.file, &stable_words(&report.message)].map(str::to_owned);
    let site = Vec::from_iter(parts.into_iter().filter(|part| !part.is_empty())).join(": ");
    let detail = match signal {
        "" => report.detail,
        _ => format!("Python died: {signal}\n{}", report.detail),
    };
    let mut failure = Call::new(&report.subject, &report.operation).failure(kind, site, detail);
    failure.reproducer = Some(report.reproducer).filter(|source| !source.is_empty());
    Ok(Ending::Failed(Failed { variant, failure: Box::new(failure), oddities: report.oddities }))
}
