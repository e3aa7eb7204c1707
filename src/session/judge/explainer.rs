//! Names the known finding that a failure belongs to.

use std::collections::HashMap;

use super::{
    Docket,
    cures::{Cure, Cures},
};
use crate::{
    findings::{Failure, KnownFindings, Stop, Verdict},
    subjects::python::{Fix, Workers},
};

const MOST_RECENT_CURES: usize = 1000;

pub(super) struct Explainer {
    pub known: KnownFindings,
    pub fixes: Vec<Fix>,
    /// The findings with a rule for each signature seen so far.
    rules_by_signature: HashMap<String, KnownFindings>,
    pub cures: Cures,
    /// The fix for each recent case and its signature, since a fuzzer often runs a case again.
    recent_cures: HashMap<(String, String), usize>,
}

impl Explainer {
    pub fn new(known: KnownFindings, fixes: Vec<Fix>) -> Self {
        let cures = Cures::new(fixes.iter().map(|fix| &fix.signatures[..]));
        Self {
            known,
            fixes,
            rules_by_signature: HashMap::new(),
            cures,
            recent_cures: HashMap::new(),
        }
    }

    pub fn by_rule(&mut self, docket: &Docket<'_>, failure: &Failure) -> Option<String> {
        let rules = (self.rules_by_signature.entry(failure.signature()))
            .or_insert_with_key(|signature| self.known.with_signature(signature));
        // Decoding the case takes a while.
        rules.iter().next()?;
        Some(rules.explaining(&(docket.case)()?, failure)?.name().to_owned())
    }

    /// `failure` is from a hasty run, as are those that it is compared with.
    pub fn by_fix(
        &mut self,
        workers: &mut Workers,
        docket: &Docket<'_>,
        failure: &Failure,
    ) -> Verdict<Option<String>> {
        let case = if self.cures.is_thorough { None } else { (docket.case)() };
        let key = case.map(|case| (case.to_json_line(), failure.signature()));
        if let Some(&position) = key.as_ref().and_then(|key| self.recent_cures.get(key)) {
            return Ok(Some(self.fixes[position].name.clone()));
        }
        // A second opinion on the mended call could only change which fix is named.
        let is_first_run_enough = failure.is_of_first_run && !self.cures.is_thorough;
        let retry = &mut |positions: &[usize]| {
            workers.take_misfit();
            let verdict = if is_first_run_enough {
                workers.first_run_with_fixes(positions, || docket.check_again())
            } else {
                workers.with_fixes(positions, || docket.check_again())
            };
            // Its exception would take the place of any failure, and pass for a cure.
            if workers.take_misfit() {
                Err(Stop::Failed(Box::new(failure.clone())))
            } else {
                verdict
            }
        };
        Ok(match self.cures.find(failure, retry).map_err(Stop::Broken)? {
            Cure::By(position) => {
                if self.recent_cures.len() >= MOST_RECENT_CURES {
                    self.recent_cures.clear();
                }
                self.recent_cures.extend(key.map(|key| (key, position)));
                Some(self.fixes[position].name.clone())
            }
            // The case may have two bugs, of which one has no fix.
            Cure::None(remaining) => {
                remaining.and_then(|remaining| self.by_rule(docket, &remaining))
            }
        })
    }
}
