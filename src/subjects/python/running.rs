//! Sends scripts to the workers that serve this thread.

use super::{Outcome, Script, Subject, inquiry::ask, workers::with_worker};
use crate::{Result, findings::Verdict};

impl Script {
    /// Runs it on the real subject. A crash, a hang, an invalid result or a changed input fails.
    pub fn run(&self) -> Verdict<Outcome> {
        Outcome::read(self, with_worker(self.subject, |worker| worker.run(self))?)
    }
}

impl Subject {
    /// Each package with its version, such as `awkward 2.15.1`. The error says how to install one.
    pub fn versions(&'static self, packages: &[&str]) -> Result<Vec<String>> {
        let versions = with_worker(self, |worker| worker.versions(packages))?;
        // Numba refuses to load beside a NumPy that is newer than itself.
        if packages.contains(&"numba")
            && let Err(error) = ask::<()>(self, "import numba\nanswer = None")
        {
            return Err(with_worker(self, |worker| {
                Ok(worker.cannot_import("numba", error.reason()))
            })?);
        }
        Ok(versions)
    }

    /// Runs all in one exchange, and keeps how each ended for its [`Script::run`].
    pub fn run_ahead(&'static self, scripts: Vec<Script>) {
        // A script that gets no reply here is sent again in its turn, and meets any error then.
        let _ = with_worker(self, |worker| worker.run_ahead(scripts));
    }
}
