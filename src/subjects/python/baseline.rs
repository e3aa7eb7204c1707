//! A second Python environment, which is given the scripts that the subject has run.

use std::path::Path;

use super::{
    Aspect, Comparing, Interpreter, Object, Outcome, Reproducing, Script, Subject, Transcript,
    Workers, difference::Difference, inquiry, protocol::Reply, workers::with_worker,
};
use crate::{
    Error, Result,
    findings::{Call, Failure, Verdict},
    layout::{Value, literal::Str},
};

/// `--baseline`, where it names a Python.
pub(crate) const VARIABLE: &str = "AWKWARD_FUZZ_BASELINE";
/// Starts the site of every difference.
const DIFFERS: &str = "differs from the baseline";

/// How often each side must repeat a change. Each run leaves other bytes on the heap for the next.
pub(crate) const CONFIRMATIONS: usize = 6;

/// The numbers of the subject's lines that the baseline lacks.
#[cfg(feature = "cli")]
#[derive(Default)]
pub(crate) struct DifferingLines {
    pub changed: Vec<u64>,
    /// The first line of each function around them.
    pub near: Vec<u64>,
}

pub(crate) struct Baseline {
    pub workers: Workers,
    place: String,
    /// The subjects that have passed their smoke test.
    tried: Vec<&'static Subject>,
}

impl Baseline {
    pub fn from_environment() -> Option<Self> {
        let path = std::env::var_os(VARIABLE).filter(|path| !path.is_empty())?;
        let path = Path::new(&path);
        let place = format!("the baseline {}", path.display());
        Some(Self { workers: Workers::on(Interpreter::chosen(path)), place, tried: Vec::new() })
    }

    fn error(&self, reason: impl std::fmt::Display) -> Error {
        Error::new(self.place.clone(), reason.to_string())
    }

    /// Gives what `subjects` does in the baseline, once the baseline has shown that it works.
    pub fn subjects(&mut self, subjects: impl Fn() -> Result<Vec<String>>) -> Result<Vec<String>> {
        let versions = self.workers.serve(subjects).map_err(|error| self.error(error.reason()))?;
        for subject in self.workers.subjects() {
            let Some(comparing) = subject.comparing.filter(|_| !self.tried.contains(&subject))
            else {
                continue;
            };
            let code = format!("{}\nanswer = None", comparing.smoke_test);
            if let Err(error) = self.workers.serve(|| inquiry::ask::<()>(subject, &code)) {
                return Err(self.error(format_args!(
                    "with {} it fails a simple call, so it is too old or broken: {}",
                    versions.join(", "),
                    error.reason()
                )));
            }
            self.tried.push(subject);
        }
        Ok(versions)
    }

    /// A warning if it imports a subject from the same folder, as an inherited `PYTHONPATH` makes it.
    #[cfg(feature = "cli")]
    pub fn shares_source_with(&mut self, current: &mut Workers) -> Result<Option<String>> {
        for subject in current.subjects() {
            let folder = folder_of(subject, current)?;
            if folder == folder_of(subject, &mut self.workers)? {
                return Ok(Some(format!(
                    "{} imports {} from the same folder, {folder}",
                    self.place, subject.name
                )));
            }
        }
        Ok(None)
    }

    #[cfg(feature = "cli")]
    pub fn differing_lines(&mut self, current: &mut Workers) -> Result<DifferingLines> {
        let mut all = DifferingLines::default();
        for subject in current.subjects() {
            let folder = folder_of(subject, &mut self.workers)?;
            let code = format!(
                "from worker import adapter, differing\n\
                 answer = differing.differing_lines(adapter.FOLDER, {})",
                Str(folder)
            );
            let (changed, near): (Vec<u64>, Vec<u64>) =
                current.aside(|| inquiry::ask(subject, &code))?;
            all.changed.extend(changed);
            all.near.extend(near);
        }
        Ok(all)
    }

    /// Runs in one exchange the scripts that `current` has run before their turn.
    #[cfg(feature = "cli")]
    pub fn catch_up(&mut self, current: &Workers) {
        for (subject, scripts) in current.scripts_ahead() {
            self.workers.serve(|| subject.run_ahead(scripts));
        }
    }

    /// The scripts to which it gives another reply. Without any, its verdict is the subject's.
    pub fn disputed(&mut self, transcript: Transcript) -> Result<Vec<Script>> {
        let mut disputed = Vec::new();
        for (script, ours) in transcript.0 {
            let theirs = self.workers.serve(|| reply_to(&script));
            if !theirs.map_err(|error| self.error(error.reason()))?.ends_like(&ours) {
                disputed.push(script);
            }
        }
        Ok(disputed)
    }

    /// How the subject's result differs from the baseline's, if each always gives the same.
    /// `is_confirmed` says whether a signature is known to be no matter of chance.
    pub fn difference(
        &mut self,
        current: &mut Workers,
        script: &Script,
        is_confirmed: &dyn Fn(&str) -> bool,
    ) -> Option<Failure> {
        // A script without an operation is the model's question to another library.
        let comparing = script.subject.comparing.filter(|_| !script.main_operation().is_empty())?;
        let (old, new) = (self.workers.aside(|| script.run()), current.aside(|| script.run()));
        let Difference { aspect, kind, site, detail } = Difference::between(&old, &new)?;
        let mut failure = Call::new(script.subject.name, script.main_operation()).failure(
            kind,
            format!("{DIFFERS}: {site}"),
            format!("{detail}\nExpected is what the baseline gives."),
        );
        let dirty = script.clone().starting_with(comparing.dirty_the_memory);
        let rounds = if is_confirmed(&failure.signature()) { 1 } else { CONFIRMATIONS };
        for (workers, first) in [(&mut self.workers, &old), (current, &new)] {
            if rounds > 1 {
                workers.start_afresh();
            }
            let mut again = [&dirty, script].into_iter().cycle().take(rounds);
            if again
                .any(|script| Difference::between(first, &workers.aside(|| script.run())).is_some())
            {
                return None;
            }
        }
        failure.reproducer = self.reproducer(comparing, script, &aspect);
        Some(failure)
    }

    /// The same for what the result of a call carries beside its data.
    pub fn difference_in_metadata(
        &mut self,
        current: &mut Workers,
        script: &Script,
        is_confirmed: &dyn Fn(&str) -> bool,
    ) -> Option<Failure> {
        let script = (script.subject.comparing?.about_metadata?)(script);
        let mut failure = self.difference(current, &script, is_confirmed)?;
        failure.site = format!("{DIFFERS}: metadata changed");
        // An older release may not know every kind of metadata.
        matches!(self.workers.aside(|| script.run()), Ok(Outcome::Returned(_))).then_some(failure)
    }

    /// A program that passes with the baseline.
    fn reproducer(
        &mut self,
        comparing: &Comparing,
        script: &Script,
        aspect: &Aspect,
    ) -> Option<String> {
        let (as_text, program) = match comparing.reproducing {
            Reproducing::Around { as_text, program } => (as_text, program),
            Reproducing::Asking(ask) => return text_of(self.workers.aside(|| ask(script).run())),
        };
        let code = match aspect {
            Aspect::Returning => script.source(),
            Aspect::Raising(class) => format!(
                "raised = None\ntry:\n{}except Exception as error:\n    \
                 raised = type(error).__name__\nassert raised == {}, f'it raised {{raised}}'\n",
                String::from_iter(script.source().lines().map(|line| format!("    {line}\n"))),
                Str(class),
            ),
            Aspect::Values | Aspect::Type | Aspect::Nodes => {
                let shown = script.clone().then("", &as_text(aspect));
                let expected = text_of(self.workers.aside(|| shown.run()))?;
                format!(
                    "{}expected = {}  # What the baseline gives.\n\
                     assert result == expected, f'got {{result}}, expected {{expected}}'\n",
                    shown.source(),
                    Str(expected),
                )
            }
        };
        Some(program(script, &code))
    }
}

/// Whether it is a difference from a baseline, and no failure of an oracle.
pub(crate) fn is_difference(failure: &Failure) -> bool {
    failure.site.starts_with(DIFFERS)
}

#[cfg(feature = "cli")]
fn folder_of(subject: &'static Subject, workers: &mut Workers) -> Result<String> {
    workers.aside(|| inquiry::ask(subject, "from worker import adapter\nanswer = adapter.FOLDER"))
}

fn reply_to(script: &Script) -> Result<Reply> {
    with_worker(script.subject, |worker| worker.run(script))
}

fn text_of(ending: Verdict<Outcome>) -> Option<String> {
    match ending {
        Ok(Outcome::Returned(Object::Plain(Value::String(text)))) => String::from_utf8(text).ok(),
        _ => None,
    }
}
