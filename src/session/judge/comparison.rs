//! Weighs the subject's verdict on a case against that of a baseline in Python.

use std::{collections::HashSet, mem::discriminant};

use crate::{
    Result,
    findings::{Failure, Oracle, Stop, Verdict},
    subjects::python::{Baseline, CONFIRMATIONS, Transcript, Workers},
};

pub(super) enum Change {
    /// Neither fails, and they agree.
    None,
    /// Both fail alike.
    Shared,
    /// The baseline failed like this, and the subject does not fail.
    Mended(Failure),
    /// The subject fails, and the baseline does not.
    Regressed,
    /// Both fail, each in its own way.
    FailsOtherwise,
    /// Neither fails, but they disagree.
    Differs(Failure),
}

/// What a case is compared in, beyond its verdict.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scope {
    Verdict,
    Results,
    ResultsAndMetadata,
}

pub(super) struct Comparison {
    pub baseline: Baseline,
    /// The signatures that have held in new processes, and so are no matter of stray memory.
    confirmed: HashSet<String>,
}

/// One case, as the subject has run it.
pub(super) struct Hearing<'a> {
    pub check: &'a dyn Fn() -> Verdict,
    pub verdict: &'a Verdict,
    pub transcript: Transcript,
    pub scope: Scope,
}

impl Comparison {
    pub fn new(baseline: Baseline) -> Self {
        Self { baseline, confirmed: HashSet::new() }
    }

    pub fn weigh(&mut self, current: &mut Workers, hearing: Hearing<'_>) -> Result<Change> {
        let Hearing { check, verdict, transcript, scope } = hearing;
        let call = transcript.returning_call().filter(|_| scope == Scope::ResultsAndMetadata);
        let disputed = self.baseline.disputed(transcript)?;
        let old =
            if disputed.is_empty() { verdict.clone() } else { self.baseline.workers.aside(check) };
        let change = match of_verdicts(&old, verdict) {
            Change::None => Change::None,
            change => self.confirm(current, check, change, verdict),
        };
        if !matches!(change, Change::None) || verdict.as_ref().is_err_and(is_no_answer) {
            return Ok(change);
        }
        let (baseline, confirmed) = (&mut self.baseline, &self.confirmed);
        let is_confirmed = &|signature: &str| confirmed.contains(signature);
        let mut disputed = disputed.iter().filter(|_| scope != Scope::Verdict);
        let difference = disputed
            .find_map(|script| baseline.difference(current, script, is_confirmed))
            .or_else(|| baseline.difference_in_metadata(current, &call?, is_confirmed));
        self.confirmed.extend(difference.iter().map(Failure::signature));
        Ok(difference.map_or(Change::None, Change::Differs))
    }

    /// A change must hold in new processes too, where stray memory has other contents.
    fn confirm(
        &mut self,
        current: &mut Workers,
        check: &dyn Fn() -> Verdict,
        change: Change,
        verdict: &Verdict,
    ) -> Change {
        let signature = match (&change, failure_of(verdict)) {
            (Change::Mended(failure), _) => format!("mended {}", failure.signature()),
            (Change::Regressed | Change::FailsOtherwise, Some(failure)) => failure.signature(),
            _ => return change,
        };
        if self.confirmed.contains(&signature) {
            return change;
        }
        self.baseline.workers.start_afresh();
        current.start_afresh();
        let holds = (0..CONFIRMATIONS).all(|_| {
            let (old, new) = (self.baseline.workers.aside(check), current.aside(check));
            discriminant(&of_verdicts(&old, &new)) == discriminant(&change)
        });
        match (holds, failure_of(verdict)) {
            (false, Some(_)) => Change::Shared,
            (false, None) => Change::None,
            (true, failure) => {
                // The next case with that signature may be a matter of chance all the same.
                if failure.is_none_or(|failure| failure.oracle != Some(Oracle::DirtyMemory)) {
                    self.confirmed.insert(signature);
                }
                change
            }
        }
    }
}

fn failure_of(verdict: &Verdict) -> Option<&Failure> {
    if let Err(Stop::Failed(failure)) = verdict { Some(failure) } else { None }
}

fn is_no_answer(stop: &Stop) -> bool {
    matches!(stop, Stop::Broken(_) | Stop::NotApplicable(_))
}

fn of_verdicts(old: &Verdict, new: &Verdict) -> Change {
    match (failure_of(old), failure_of(new)) {
        (Some(old), Some(new)) if old.is_like(new) => Change::Shared,
        // Stray memory makes one bug fail in different ways, each of which may repeat on its side.
        (Some(old), Some(new)) if [old.oracle, new.oracle].contains(&Some(Oracle::DirtyMemory)) => {
            Change::Shared
        }
        (Some(_), Some(_)) => Change::FailsOtherwise,
        (None, Some(_)) => Change::Regressed,
        (Some(old), None) if !new.as_ref().is_err_and(is_no_answer) => Change::Mended(old.clone()),
        (_, None) => Change::None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::findings::{Call, FailureKind};

    fn failing(kind: FailureKind, oracle: Option<Oracle>) -> Verdict {
        let mut failure = Call::new("ragged", "sums").failure(kind, "", "");
        failure.oracle = oracle;
        Err(Stop::Failed(Box::new(failure)))
    }

    #[test]
    fn another_failure_is_a_change_unless_one_depends_on_stray_memory() {
        let invalid = failing(FailureKind::InvalidResult, None);
        let wrong = failing(FailureKind::WrongValue, None);
        let stray = failing(FailureKind::WrongValue, Some(Oracle::DirtyMemory));
        assert!(matches!(of_verdicts(&wrong, &invalid), Change::FailsOtherwise));
        assert!(matches!(of_verdicts(&stray, &invalid), Change::Shared));
        assert!(matches!(of_verdicts(&invalid, &stray), Change::Shared));
        assert!(matches!(of_verdicts(&Ok(()), &stray), Change::Regressed));
    }
}
