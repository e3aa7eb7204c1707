//! The workers of one Python environment, and how a property finds them.
//!
//! [`Property::check`](crate::properties::Property::check) takes nothing but a case. So whoever owns
//! a [`Workers`] lends it to the thread while a case is checked.

use std::{cell::RefCell, collections::BTreeMap};

use super::{
    Fix, Interpreter, Subject, Transcript,
    worker::{Mode, Worker},
};
use crate::{Result, subjects::reach::Reach};

/// One worker for each subject, started on first use.
#[derive(Default)]
pub(crate) struct Workers {
    /// Without one, [`Interpreter::find`] chooses.
    interpreter: Option<Interpreter>,
    /// Whether they report what their scripts reach.
    is_guided: bool,
    fixes: Vec<Fix>,
    is_mended: bool,
    mode: Mode,
    running: Vec<Worker>,
}

thread_local! {
    /// Those that are lent, or else the thread's own.
    static SERVING: RefCell<Workers> = RefCell::default();
}

/// After an error, the next call starts a new worker.
pub(super) fn with_worker<T>(
    subject: &'static Subject,
    action: impl FnOnce(&mut Worker) -> Result<T>,
) -> Result<T> {
    SERVING.with_borrow_mut(|workers| {
        let mut worker = workers.take_or_start(subject)?;
        worker.mode = workers.mode.clone();
        let result = action(&mut worker)?;
        workers.running.push(worker);
        Ok(result)
    })
}

/// Whether a property may skip the scripts that only refine the site of a failure.
pub(crate) fn is_hasty() -> bool {
    SERVING.with_borrow(|workers| workers.mode.is_hasty)
}

/// Whether only the first run of each call is to be judged, since that is where the case failed.
pub(crate) fn skips_second_opinions() -> bool {
    SERVING.with_borrow(|workers| workers.mode.skips_second_opinions)
}

impl Workers {
    pub fn guided() -> Self {
        Self { is_guided: true, ..Self::default() }
    }

    pub fn on(interpreter: Interpreter) -> Self {
        Self { interpreter: Some(interpreter), ..Self::default() }
    }

    /// Gives the fixes to those that start from now on, with all of them on or all off.
    pub fn set_fixes(&mut self, fixes: &[Fix], are_on: bool) {
        (self.fixes, self.is_mended) = (fixes.to_vec(), are_on);
        self.mode.fixes_on = (0..fixes.len()).filter(|_| are_on).collect();
    }

    /// The subjects that have a worker.
    pub fn subjects(&self) -> Vec<&'static Subject> {
        self.running.iter().map(|worker| worker.subject).collect()
    }

    /// Every script that `work` runs on this thread goes to these workers.
    pub fn serve<T>(&mut self, work: impl FnOnce() -> T) -> T {
        /// Takes the workers back, also if `work` panics.
        struct Loan<'a>(&'a mut Workers);

        impl Drop for Loan<'_> {
            fn drop(&mut self) {
                SERVING.with_borrow_mut(|serving| std::mem::swap(serving, self.0));
            }
        }

        SERVING.with_borrow_mut(|serving| std::mem::swap(serving, self));
        let _loan = Loan(self);
        work()
    }

    fn serve_in<T>(&mut self, mode: Mode, work: impl FnOnce() -> T) -> T {
        let usual = std::mem::replace(&mut self.mode, mode);
        let result = self.serve(work);
        self.mode = usual;
        result
    }

    /// As [`Workers::serve`], but each script really runs, and what it reaches does not count.
    pub fn aside<T>(&mut self, work: impl FnOnce() -> T) -> T {
        self.serve_in(Mode { is_aside: true, ..self.mode.clone() }, work)
    }

    /// As [`Workers::serve`], while [`is_hasty`] holds.
    pub fn hastily<T>(&mut self, work: impl FnOnce() -> T) -> T {
        self.serve_in(Mode { is_hasty: true, ..self.mode.clone() }, work)
    }

    /// Aside and hastily, with the fixes at these positions on and no others.
    pub fn with_fixes<T>(&mut self, positions: &[usize], work: impl FnOnce() -> T) -> T {
        self.serve_in(Mode::with_fixes(positions), work)
    }

    /// As [`Workers::with_fixes`], while [`skips_second_opinions`] holds.
    pub fn first_run_with_fixes<T>(&mut self, positions: &[usize], work: impl FnOnce() -> T) -> T {
        self.serve_in(Mode { skips_second_opinions: true, ..Mode::with_fixes(positions) }, work)
    }

    /// Whether a fix has raised, since the last call, because this release lacks what it uses.
    pub fn take_misfit(&mut self) -> bool {
        let mut has_misfit = false;
        for worker in &mut self.running {
            has_misfit |= std::mem::take(&mut worker.has_misfit);
        }
        has_misfit
    }

    /// As [`Workers::serve`], and keeps each script with its reply.
    pub fn transcribe<T>(&mut self, work: impl FnOnce() -> T) -> (T, Transcript) {
        let result = self.serve_in(Mode { is_transcribed: true, ..self.mode.clone() }, work);
        let entries = self.running.iter_mut().flat_map(|worker| worker.transcript.drain(..));
        (result, Transcript(entries.collect()))
    }

    /// For each subject, the scripts that have run before their turn.
    #[cfg(feature = "cli")]
    pub(super) fn scripts_ahead(&self) -> Vec<(&'static Subject, Vec<super::Script>)> {
        let scripts =
            |worker: &Worker| worker.ahead.iter().map(|(script, _)| script.clone()).collect();
        self.running.iter().map(|worker| (worker.subject, scripts(worker))).collect()
    }

    fn take_or_start(&mut self, subject: &'static Subject) -> Result<Worker> {
        if let Some(position) = self.running.iter().position(|worker| worker.subject == subject) {
            return Ok(self.running.swap_remove(position));
        }
        let interpreter = self.interpreter.clone().unwrap_or_else(Interpreter::find);
        let fixes = if subject.takes_fixes { &self.fixes[..] } else { &[] };
        Worker::start(subject, interpreter, fixes, self.is_mended, self.is_guided)
    }

    /// What the scripts since the last call have reached.
    pub fn take_reach(&mut self) -> Reach {
        let mut all = Reach::default();
        for worker in &mut self.running {
            let Reach { points, seconds, has_died, .. } = std::mem::take(&mut worker.reach);
            all.points.extend(points);
            all.seconds += seconds;
            all.has_died |= has_died;
        }
        all
    }

    /// The kernels that have been heard of since the last call, and whether each has been called.
    pub fn take_kernel_news(&mut self) -> BTreeMap<String, bool> {
        self.running.iter_mut().flat_map(|worker| std::mem::take(&mut worker.kernel_news)).collect()
    }

    pub fn stop_watching(&mut self, lines: &[u64]) {
        for worker in &mut self.running {
            worker.common_lines.extend(lines);
        }
    }

    /// Has the next script of each subject run in a process that has run no other.
    pub fn start_afresh(&mut self) {
        self.running.retain_mut(|worker| worker.start_afresh().is_ok());
    }
}
