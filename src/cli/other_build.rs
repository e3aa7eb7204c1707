//! Asks the baseline about a failure, where the baseline is another build of this command.

use std::collections::HashMap;

use super::{
    environment::Environment,
    isolated::{self, Isolated},
};
use crate::{
    Error, Result,
    findings::{Failure, Stop, Verdict},
    layout::CaseFile,
    properties::Target,
    session::judge::Standing,
};

/// Some failures depend on the order of a hash map, so one pass of the baseline proves little.
const TRIES: usize = 4;

/// Must be dropped by the thread that used it.
pub(super) struct OtherBuild<'a> {
    environment: &'a Environment,
    process: Option<Isolated<'a>>,
    /// For some known findings, whether the baseline fails on their own cases.
    has_finding: HashMap<String, bool>,
}

impl<'a> OtherBuild<'a> {
    /// It starts nothing until it is needed.
    pub fn new(environment: &'a Environment) -> Self {
        Self { environment, process: None, has_finding: HashMap::new() }
    }

    /// `standing` is what the failure would be without this baseline.
    pub fn weigh(
        &mut self,
        target: &'static Target,
        case: &CaseFile,
        failure: &Failure,
        standing: Standing,
    ) -> Result<Standing> {
        if self.environment.baselines.build_for(target).is_none() {
            return Ok(standing);
        }
        let mut passes = true;
        for _ in 0..TRIES {
            match self.check(target, case, isolated::is_silence(failure))? {
                Some(Err(Stop::Failed(old))) if old.is_like(failure) => return Ok(Standing::Old),
                Some(Ok(()) | Err(Stop::Refused(_))) => {}
                // It fails in another way, or does not know the options of the case.
                _ => passes = false,
            }
        }
        Ok(match standing {
            // The baseline has that bug too, and yet passes this case.
            Standing::Known(name) if passes && self.has_finding(target, &name)? => Standing::New,
            other => other,
        })
    }

    fn has_finding(&mut self, target: &'static Target, name: &str) -> Result<bool> {
        if let Some(&has_it) = self.has_finding.get(name) {
            return Ok(has_it);
        }
        let case = self.environment.known.named(name).and_then(|finding| finding.case().ok());
        let verdict = case.map(|case| self.check(target, &case, false)).transpose()?.flatten();
        let has_it = matches!(verdict, Some(Err(Stop::Failed(_))));
        self.has_finding.insert(name.to_owned(), has_it);
        Ok(has_it)
    }

    /// `None` if the command is interrupted.
    fn check(
        &mut self,
        target: &'static Target,
        case: &CaseFile,
        may_hang: bool,
    ) -> Result<Option<Verdict>> {
        let process = match &mut self.process {
            Some(process) => process,
            empty => empty.insert(Isolated::start_baseline(target, self.environment)?),
        };
        let judgement =
            if may_hang { process.check_impatiently(case) } else { process.check(case) };
        match judgement.map(|judgement| judgement.verdict) {
            Some(Err(Stop::Broken(reason))) => Err(Error::new("the baseline", reason)),
            verdict => Ok(verdict),
        }
    }
}
