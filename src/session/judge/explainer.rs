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

pub(super) struct Explainer {
    pub known: KnownFindings,
    pub fixes: Vec<Fix>,
    /// The findings with a rule for each signature seen so far.
    rules_by_signature: HashMap<String, KnownFindings>,
    pub cures: Cures,
}

impl Explainer {
    pub fn new(known: KnownFindings, fixes: Vec<Fix>) -> Self {
        let cures = Cures::new(fixes.iter().map(|fix| &fix.signatures[..]));
        Self { known, fixes, rules_by_signature: HashMap::new(), cures }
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
        let retry = &mut |positions: &[usize]| {
            workers.take_misfit();
            let verdict = workers.with_fixes(positions, || docket.check_again());
            // Its exception would take the place of any failure, and pass for a cure.
            if workers.take_misfit() {
                Err(Stop::Failed(Box::new(failure.clone())))
            } else {
                verdict
            }
        };
        Ok(match self.cures.find(failure, retry).map_err(Stop::Broken)? {
            Cure::By(position) => Some(self.fixes[position].name.clone()),
            // The case may have two bugs, of which one has no fix.
            Cure::None(remaining) => {
                remaining.and_then(|remaining| self.by_rule(docket, &remaining))
            }
        })
    }
}
