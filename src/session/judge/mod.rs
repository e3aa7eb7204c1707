//! Runs a case and tells whether its failure is new, by asking the subject.
//!
//! A failure is old if the baseline shows it too. It is known if a fix cures it, or if it meets a
//! rule of a finding that has no fix. The case runs first, so that a known bug hides nothing else.

mod comparison;
mod cures;
mod explainer;
mod load;

use std::{
    collections::{HashMap, HashSet},
    sync::OnceLock,
};

use serde::{Deserialize, Serialize};

use self::{
    comparison::{Change, Comparison, Hearing, Scope},
    explainer::Explainer,
};
use crate::{
    Result,
    findings::{Failure, KnownFindings, Stop, Verdict},
    layout::CaseFile,
    properties::Target,
    subjects::python::{Baseline, Fix, Workers, is_difference},
};

/// `--mended`. Any value but `0` and nothing switches it on.
pub(crate) const MENDED_VARIABLE: &str = "AWKWARD_FUZZ_MENDED";
/// The folders that the fixes come from, if they are not those of the known findings.
pub(crate) const FIXES_VARIABLE: &str = "AWKWARD_FUZZ_FIXES";
/// Asking for metadata triples what a case costs, and few regressions show in few cases there.
const CASES_PER_METADATA: u64 = 4;

/// Is called before each further run of one case.
pub(crate) static PULSE: OnceLock<fn()> = OnceLock::new();

/// What a failure means for the run. As JSON, `New` is null and `Known` is its name.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Standing {
    /// The baseline shows it too.
    Old,
    /// Only the baseline shows it.
    Mended,
    #[serde(untagged)]
    New,
    /// With the name of the finding.
    #[serde(untagged)]
    Known(String),
}

pub(crate) struct Judgement {
    /// A difference from the baseline is a failure here.
    pub verdict: Verdict,
    /// The subject's failure, or the baseline's if it is mended.
    pub finding: Option<(Failure, Standing)>,
}

impl Judgement {
    pub fn failed(failure: Failure, standing: Standing) -> Self {
        let verdict = Err(Stop::Failed(Box::new(failure.clone())));
        Self { verdict, finding: Some((failure, standing)) }
    }
}

/// For a case that could not be checked.
impl From<Stop> for Judgement {
    fn from(stop: Stop) -> Self {
        Self { verdict: Err(stop), finding: None }
    }
}

/// A case, in whichever form its owner has it.
pub(crate) struct Docket<'a> {
    pub target: &'static Target,
    pub check: &'a dyn Fn() -> Verdict,
    pub case: &'a dyn Fn() -> Option<CaseFile>,
}

impl Docket<'_> {
    /// Says first that the process is alive, so that each run has the whole timeout.
    fn check_again(&self) -> Verdict {
        pulse();
        (self.check)()
    }
}

fn pulse() {
    if let Some(pulse) = PULSE.get() {
        pulse();
    }
}

pub(crate) struct Judge {
    pub workers: Workers,
    /// If it is set, a failure with another signature is of no interest, and is called new.
    pub only_signature: Option<String>,
    /// Those that the cases of known findings may name.
    targets: Vec<&'static Target>,
    explainer: Explainer,
    /// The known findings that a hasty run has met.
    met: HashSet<String>,
    is_mended: bool,
    comparison: Option<Comparison>,
    /// For some known findings, whether the subject has them and the baseline does not.
    is_recent: HashMap<String, bool>,
    cases: u64,
    /// Whether every case is compared in all respects, as one that is replayed or shrunk must be.
    pub is_thorough: bool,
}

impl Judge {
    /// With the findings, the fixes and the baseline that the environment names.
    pub fn new(targets: &[&'static Target], mut workers: Workers) -> Result<Self> {
        let known = KnownFindings::read(KnownFindings::default_folders())?;
        let fixes = match std::env::var_os(FIXES_VARIABLE) {
            Some(folders) => Fix::all_of(&KnownFindings::read(std::env::split_paths(&folders))?),
            None => Fix::all_of(&known),
        };
        let is_mended = std::env::var(MENDED_VARIABLE).is_ok_and(|on| !["", "0"].contains(&&*on));
        workers.set_fixes(&fixes, is_mended);
        Ok(Self {
            workers,
            only_signature: None,
            targets: targets.to_vec(),
            explainer: Explainer::new(known, fixes),
            met: HashSet::new(),
            is_mended,
            comparison: Baseline::from_environment().map(Comparison::new),
            is_recent: HashMap::new(),
            cases: 0,
            is_thorough: false,
        })
    }

    /// The subjects of a target, with their versions. An error says why it cannot run.
    pub fn subjects(&mut self, target: &Target) -> Result<Vec<String>> {
        let mut subjects = self.workers.aside(|| target.subjects())?;
        if self.is_mended && target.takes_fixes() {
            subjects.push("the known fixes".to_owned());
        }
        if let Some(comparison) = &mut self.comparison {
            comparison.baseline.subjects(|| target.subjects())?;
        }
        Ok(subjects)
    }

    /// The name of each fix that does not fit a subject that has been started, and why.
    pub fn left_out(&mut self) -> Result<Vec<(String, String)>> {
        let mut left_out = Vec::new();
        if self.explainer.fixes.is_empty() {
            return Ok(left_out);
        }
        for subject in self.workers.subjects().into_iter().filter(|subject| subject.takes_fixes) {
            // With all of them on, so that one which does not compile is an error now.
            let all = Vec::from_iter(0..self.explainer.fixes.len());
            let patch =
                self.workers.with_fixes(&all, || subject.patch(&self.explainer.fixes, false))?;
            left_out.extend(patch.left_out);
        }
        Ok(left_out)
    }

    /// A warning if the baseline cannot differ from the subject.
    #[cfg(feature = "cli")]
    pub fn doubt_about_the_baseline(&mut self) -> Option<String> {
        let comparison = self.comparison.as_mut().filter(|_| !self.is_mended)?;
        comparison.baseline.shares_source_with(&mut self.workers).ok()?
    }

    /// The baseline, if it is in Python, and the subject's workers.
    #[cfg(feature = "cli")]
    pub fn baseline(&mut self) -> Option<(&mut Baseline, &mut Workers)> {
        Some((&mut self.comparison.as_mut()?.baseline, &mut self.workers))
    }

    /// Has the next case run in processes that have run no other.
    #[cfg(feature = "cli")]
    pub fn start_afresh(&mut self) {
        self.workers.start_afresh();
        if let Some(comparison) = &mut self.comparison {
            comparison.baseline.workers.start_afresh();
        }
    }

    /// Only its first run adds to what the workers have reached.
    pub fn run(&mut self, docket: &Docket<'_>) -> Judgement {
        self.cases += 1;
        self.explainer.cures.is_thorough = self.is_thorough;
        let is_plain = self.comparison.is_none() && !self.is_thorough;
        let judge = || {
            let judged = if is_plain && self.has_fixes_for(docket.target) {
                self.judge_hastily(docket)
            } else {
                self.judge_fully(docket)
            };
            judged.unwrap_or_else(Judgement::from)
        };
        load::with_second_chance(judge, || {
            pulse();
            load::is_starved()
        })
    }

    fn has_fixes_for(&self, target: &Target) -> bool {
        !self.is_mended && target.takes_fixes() && !self.explainer.fixes.is_empty()
    }

    /// Most failures are known ones that have been met before. Not working out their exact
    /// signature pays for the run with their fix.
    fn judge_hastily(&mut self, docket: &Docket<'_>) -> Verdict<Judgement> {
        let rough = match self.workers.hastily(docket.check) {
            Err(Stop::Failed(failure)) => *failure,
            verdict => return Ok(Judgement { verdict, finding: None }),
        };
        let name = self.explainer.by_fix(&mut self.workers, docket, &rough)?;
        if let Some(name) = name.as_ref().filter(|&name| !self.met.insert(name.clone())) {
            return Ok(Judgement::failed(rough, Standing::Known(name.clone())));
        }
        let failure = match self.workers.aside(|| docket.check_again()) {
            Err(Stop::Failed(exact)) => *exact,
            _ => rough,
        };
        let name = name.or_else(|| self.explainer.by_rule(docket, &failure));
        Ok(Judgement::failed(failure, name.map_or(Standing::New, Standing::Known)))
    }

    /// The subject's verdict, and how it compares with the baseline's if there is one.
    fn compare(
        &mut self,
        docket: &Docket<'_>,
        asks_metadata: bool,
    ) -> Verdict<(Verdict, Option<Change>)> {
        let Some(comparison) = &mut self.comparison else {
            return Ok((self.workers.serve(docket.check), None));
        };
        let (verdict, transcript) = self.workers.transcribe(docket.check);
        let scope = match (docket.target.is_rust(), asks_metadata) {
            // What its scripts give is a file, with the version of its writer in it.
            (true, _) => Scope::Verdict,
            (false, false) => Scope::Results,
            (false, true) => Scope::ResultsAndMetadata,
        };
        let check = &|| docket.check_again();
        let hearing = Hearing { check, verdict: &verdict, transcript, scope };
        let change = comparison.weigh(&mut self.workers, hearing)?;
        Ok((verdict, Some(change)))
    }

    fn judge_fully(&mut self, docket: &Docket<'_>) -> Verdict<Judgement> {
        let asks_metadata = self.is_thorough || self.cases.is_multiple_of(CASES_PER_METADATA);
        let (verdict, change) = self.compare(docket, asks_metadata)?;
        let passes_in_baseline = matches!(change, Some(Change::Differs(_) | Change::Regressed));
        let is_shared = matches!(change, Some(Change::Shared));
        let failure = match (change, verdict) {
            (Some(Change::Mended(old)), verdict) => {
                return Ok(Judgement { verdict, finding: Some((old, Standing::Mended)) });
            }
            (Some(Change::Differs(failure)), _) => failure,
            (_, Err(Stop::Failed(failure))) => *failure,
            (_, verdict) => return Ok(Judgement { verdict, finding: None }),
        };
        let is_ignored =
            self.only_signature.as_ref().is_some_and(|only| *only != failure.signature());
        let standing = if is_shared {
            Standing::Old
        } else if is_ignored {
            Standing::New
        } else {
            match self.explain(docket, &failure)? {
                // The baseline has that bug too, and yet passes this case.
                Some(name) if passes_in_baseline && !self.is_recent(&name)? => Standing::New,
                Some(name) => Standing::Known(name),
                None => Standing::New,
            }
        };
        Ok(Judgement::failed(failure, standing))
    }

    /// The name of the known finding.
    fn explain(&mut self, docket: &Docket<'_>, failure: &Failure) -> Verdict<Option<String>> {
        let mut name = None;
        if self.has_fixes_for(docket.target)
            && !is_difference(failure)
            && let Err(Stop::Failed(rough)) = self.workers.with_fixes(&[], || docket.check_again())
        {
            name = self.explainer.by_fix(&mut self.workers, docket, &rough)?;
        }
        Ok(name.or_else(|| self.explainer.by_rule(docket, failure)))
    }

    /// Whether a finding's own case shows that it came after the baseline. So an accepted change
    /// stops excusing anything once the baseline has it too.
    fn is_recent(&mut self, name: &str) -> Verdict<bool> {
        if let Some(&is_recent) = self.is_recent.get(name) {
            return Ok(is_recent);
        }
        let case = self.explainer.known.named(name).and_then(|finding| finding.case().ok());
        let is_its_target = |target: &&Target| {
            Some(target.name()) == case.as_ref().and_then(|case| case.target.as_deref())
        };
        let is_recent = match (self.targets.iter().copied().find(is_its_target), &case) {
            (Some(target), Some(case)) => {
                let docket = Docket { target, check: &|| target.check(case), case: &|| None };
                let (_, change) = self.compare(&docket, true)?;
                !matches!(change, Some(Change::Shared | Change::None | Change::Mended(_)))
            }
            // Nothing speaks against it.
            _ => true,
        };
        self.is_recent.insert(name.to_owned(), is_recent);
        Ok(is_recent)
    }
}

/// A warning about the fixes that [`Judge::left_out`] gives, if there are any.
pub(crate) fn left_out_in_short(left_out: &[(String, String)]) -> Option<String> {
    const MOST_NAMES: usize = 5;
    let names = Vec::from_iter(left_out.iter().take(MOST_NAMES).map(|(name, _)| name.as_str()));
    let more = match left_out.len() - names.len() {
        0 => String::new(),
        count => format!(" and {count} more"),
    };
    (!names.is_empty()).then(|| {
        format!(
            "the fixes of {}{more} do not fit the installed source and are left out, so those bugs \
             may show as new. A run's report.html says why, and --baseline needs no fixes",
            names.join(", ")
        )
    })
}
