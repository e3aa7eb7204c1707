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
struct Variant {
    /// A position among the simpler calls on the same arrays.
    suspect: Option<usize>,
    /// Names from `oddities.py`.
    without: Vec<String>,
    /// Whether the signature of a failure will do. Its traits and reproducer cost more than the run.
    is_brief: bool,
}

enum Ending {
    Passed {
        is_judged: bool,
    },
    NoSuspect,
    /// With the oddities that the inputs have.
    Failed(Box<Failure>, Vec<String>),
}

pub(super) fn of(case: &Case<Options>) -> Verdict {
    let (mut variant, mut ending) = (Variant::default(), trial(case, &Variant::default())?);
    if let Ending::Failed(..) = ending
        && let Some(simpler) = failing_suspect(case)?
    {
        (variant, ending) = simpler;
    }
    match ending {
        // Each further run would take the whole timeout.
        Ending::Failed(failure, _) if failure.kind == FailureKind::Hang => {
            Err(Stop::Failed(failure))
        }
        Ending::Failed(failure, oddities) => {
            let (mut failure, needed) = plainest(case, variant.suspect, failure, &oddities)?;
            // A wrong value has no message, so only these tell its causes apart.
            if failure.kind == FailureKind::WrongValue && !needed.is_empty() {
                failure.site += &format!(", with {}", needed.join(" and "));
            }
            Err(Stop::Failed(failure))
        }
        ending => {
            note_result(matches!(ending, Ending::Passed { is_judged: true }));
            Ok(())
        }
    }
}

/// The same failure on inputs with only those of the oddities that it needs, and those.
fn plainest(
    case: &Case<Options>,
    suspect: Option<usize>,
    failure: Box<Failure>,
    oddities: &[String],
) -> Verdict<(Box<Failure>, Vec<String>)> {
    let signature = failure.signature();
    let failing =
        |without: Vec<String>, is_brief| match trial(case, &Variant { suspect, without, is_brief })
        {
            Ok(Ending::Failed(again, left)) if again.signature() == signature => {
                Ok(Some((again, left)))
            }
            Err(broken @ Stop::Broken(_)) => Err(broken),
            _ => Ok(None),
        };
    // A crash costs a new process, so this way has fewer runs that fail.
    if failure.kind == FailureKind::Crash {
        for kept in [None].into_iter().chain(oddities.iter().map(Some)) {
            let others = oddities.iter().filter(|oddity| Some(*oddity) != kept);
            if let Some(plainer) = failing(others.cloned().collect(), false)? {
                return Ok(plainer);
            }
        }
    }
    let mut without = Vec::new();
    for oddity in oddities {
        if failing([&without[..], std::slice::from_ref(oddity)].concat(), true)?.is_some() {
            without.push(oddity.clone());
        }
    }
    let plainer = if without.is_empty() { None } else { failing(without, false)? };
    Ok(plainer.unwrap_or_else(|| (failure, oddities.to_vec())))
}

/// The first simpler call that fails too.
fn failing_suspect(case: &Case<Options>) -> Verdict<Option<(Variant, Ending)>> {
    for position in 0.. {
        let variant = Variant { suspect: Some(position), ..Variant::default() };
        match trial(case, &variant) {
            Ok(Ending::NoSuspect) => break,
            Ok(failed @ Ending::Failed(..)) => return Ok(Some((variant, failed))),
            Err(broken @ Stop::Broken(_)) => return Err(broken),
            _ => {}
        }
    }
    Ok(None)
}

/// A script that asserts what the engine gives now.
pub(super) fn pinned(case: &Case<Options>) -> Result<String, String> {
    match script("pin", case, &Variant::default()).run() {
        Ok(Outcome::Returned(source)) => Ok(text(&source.to_value())),
        Ok(Outcome::Raised(error)) => Err(error.to_string()),
        Err(stop) => Err(format!("{stop:?}")),
    }
}

fn script(function: &str, case: &Case<Options>, variant: &Variant) -> Script {
    let arrays = Vec::from_iter(case.arrays.iter().take(2).cloned());
    let mut options = serde_json::to_value(&case.options).expect("options are plain JSON");
    options["without"] = variant.without.clone().into();
    options["is_brief"] = variant.is_brief.into();
    let options = Str(options.to_string());
    let names = Script::NAMES[..arrays.len()].join(", ");
    let suspect = variant.suspect.map_or("None".to_owned(), |position| position.to_string());
    let code = format!("result = {function}({options}, [{names}], {suspect})");
    ENGINES.script(arrays).then(&case.options.operation, &code).calling_others()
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

fn trial(case: &Case<Options>, variant: &Variant) -> Verdict<Ending> {
    let words = match script("judge", case, variant).run() {
        Ok(outcome) => words_of(outcome)?,
        Err(Stop::Failed(death)) => {
            // If this dies too, it was in building the arrays.
            let words = words_of(script("explain_death", case, variant).run()?)?;
            let signal = death.site.split(" @ ").next().unwrap_or_default();
            return failed(&words[1], Some((death.kind, signal)));
        }
        Err(other) => return Err(other),
    };
    match &*words[0] {
        "passed" => Ok(Ending::Passed { is_judged: true }),
        "passed unjudged" => Ok(Ending::Passed { is_judged: false }),
        "no suspect" => Ok(Ending::NoSuspect),
        "not applicable" => Err(Stop::NotApplicable(words[1].clone())),
        _ => failed(&words[1], None),
    }
}

fn failed(report: &str, death: Option<(FailureKind, &str)>) -> Verdict<Ending> {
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
    failure.reproducer = Some(report.reproducer);
    Ok(Ending::Failed(Box::new(failure), report.oddities))
}
