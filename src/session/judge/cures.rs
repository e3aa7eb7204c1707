//! Puts a failure down to the fix that cures it.

use std::collections::{BTreeSet, HashMap, HashSet};

use crate::findings::{Failure, FailureKind, Stop, Verdict};

/// So many of the fixes that have cured a signature are tried alone before all are searched.
const MOST_GUESSES: usize = 6;
/// After so many tries in vain, a fix that gets a case past its failure is taken at once.
const MOST_VAIN_TRIES: usize = 2;

/// Runs the case with these fixes on, and tells whether its failure has gone.
type Trial<'a> = dyn FnMut(&[usize]) -> Result<bool, String> + 'a;

pub(super) enum Cure {
    /// The position of the fix.
    By(usize),
    /// How the case fails with all the fixes on, if it does.
    None(Option<Failure>),
}

#[derive(Default)]
pub(super) struct Cures {
    all: Vec<usize>,
    /// For each signature, the fixes that have cured it, the latest first.
    by_signature: HashMap<String, Vec<usize>>,
    /// The same for the site of each exception, since one bug shows in many operations.
    by_site: HashMap<String, Vec<usize>>,
    /// The signatures that no fix cured the last time.
    stubborn: HashSet<String>,
    /// How often a fix has got a case past a signature, and no other guess has done better.
    vain_tries: HashMap<(String, usize), usize>,
    /// The fixes that have cured anything in this process.
    used: BTreeSet<usize>,
    /// Whether a whole cure is looked for every time. That changes only which fix is named.
    pub is_thorough: bool,
}

impl Cures {
    /// For each fix, the signatures that it is known to cure. They only save runs.
    pub fn new<'a>(signatures: impl IntoIterator<Item = &'a [String]>) -> Self {
        let mut cures = Self::default();
        for (fix, signatures) in signatures.into_iter().enumerate() {
            cures.all.push(fix);
            signatures.iter().for_each(|signature| cures.remember(signature, fix));
        }
        cures
    }

    /// `retry` checks the case again with the fixes at some positions on. An error is our fault.
    pub fn find(
        &mut self,
        failure: &Failure,
        retry: &mut dyn FnMut(&[usize]) -> Verdict,
    ) -> Result<Cure, String> {
        let signature = failure.signature();
        let was_stubborn = self.stubborn.remove(&signature);
        let mut cure = None;
        if !was_stubborn {
            cure = self.guess(failure, retry)?;
        }
        if cure.is_none() {
            if let Some(again) = remains(failure, retry(&self.all))? {
                self.stubborn.insert(signature);
                return Ok(Cure::None(Some(again)));
            }
            if was_stubborn {
                cure = self.guess(failure, retry)?;
            }
        }
        if cure.is_none() {
            cure = self.search(&mut |fixes| Ok(remains(failure, retry(fixes))?.is_none()))?;
        }
        let Some(fix) = cure else { return Ok(Cure::None(None)) };
        self.remember(&signature, fix);
        self.used.insert(fix);
        Ok(Cure::By(fix))
    }

    /// For a case that all the fixes together cure. It mostly has two bugs that have been met before.
    fn search(&self, cures: &mut Trial<'_>) -> Result<Option<usize>, String> {
        let used = Vec::from_iter(self.used.iter().copied());
        let is_among_used = !self.is_thorough && used.len() > 1 && cures(&used)?;
        let enough = shortest_start(if is_among_used { &used } else { &self.all }, cures)?;
        // A case that reads stray memory passes now and then, so one clean run proves little.
        if cures(enough)? {
            return Ok(enough.last().copied());
        }
        let enough = shortest_start(&self.all, &mut |fixes| Ok(cures(fixes)? && cures(fixes)?))?;
        Ok(enough.last().copied())
    }

    /// Tries the fixes that have cured such a failure before, one at a time. One that leaves
    /// nothing wrong is a better answer than one that only gets the case past this failure.
    fn guess(
        &mut self,
        failure: &Failure,
        retry: &mut dyn FnMut(&[usize]) -> Verdict,
    ) -> Result<Option<usize>, String> {
        let signature = failure.signature();
        let of_site = site_of_exception(&signature).and_then(|site| self.by_site.get(site));
        let earlier = self.by_signature.get(&signature).into_iter().chain(of_site).flatten();
        let (mut tried, mut partial) = (HashSet::new(), None);
        for &fix in earlier.filter(|&&fix| tried.insert(fix)).take(MOST_GUESSES) {
            let verdict = retry(&[fix]);
            let is_clean = matches!(verdict, Ok(()) | Err(Stop::Refused(_)));
            if is_clean {
                return Ok(Some(fix));
            }
            if remains(failure, verdict)?.is_none() {
                partial = partial.or(Some(fix));
                let vain_tries = self.vain_tries.get(&(signature.clone(), fix));
                if !self.is_thorough && vain_tries >= Some(&MOST_VAIN_TRIES) {
                    break;
                }
            }
        }
        if let Some(fix) = partial {
            *self.vain_tries.entry((signature, fix)).or_default() += 1;
        }
        Ok(partial)
    }

    fn remember(&mut self, signature: &str, fix: usize) {
        let of_site = site_of_exception(signature).map(|site| self.by_site.entry(site.to_owned()));
        for entry in of_site.into_iter().chain([self.by_signature.entry(signature.to_owned())]) {
            let earlier = entry.or_default();
            earlier.retain(|&other| other != fix);
            earlier.insert(0, fix);
        }
    }
}

fn site_of_exception(signature: &str) -> Option<&str> {
    signature.rsplit(" | ").next().filter(|site| site.contains(" @ "))
}

/// What is left of the failure in the verdict of another run.
fn remains(failure: &Failure, verdict: Verdict) -> Result<Option<Failure>, String> {
    match verdict {
        Err(Stop::Broken(reason)) => Err(reason),
        Err(Stop::Failed(again)) => Ok(is_still_there(failure, &again).then_some(*again)),
        Err(Stop::NotApplicable(_)) => Ok(Some(failure.clone())),
        Ok(()) | Err(Stop::Refused(_)) => Ok(None),
    }
}

/// The shortest start of `fixes` that cures. It is empty if the failure was chance.
fn shortest_start<'a>(fixes: &'a [usize], cures: &mut Trial<'_>) -> Result<&'a [usize], String> {
    let (mut fewest, mut enough) = (0, fixes.len());
    while fewest < enough {
        let middle = (fewest + enough) / 2;
        if cures(&fixes[..middle])? {
            enough = middle;
        } else {
            fewest = middle + 1;
        }
    }
    Ok(&fixes[..enough])
}

/// A failure has gone if the case gets past it, though it may then meet a bug that was hidden.
/// A result that is wrong in another way is still wrong.
fn is_still_there(first: &Failure, again: &Failure) -> bool {
    let is_wrong_result = matches!(
        first.kind,
        FailureKind::WrongValue | FailureKind::WrongType | FailureKind::InvalidResult
    );
    let is_same_check = (first.kind, first.oracle, &first.operation)
        == (again.kind, again.oracle, &again.operation);
    is_same_check && (is_wrong_result || first.is_like(again))
        || is_same_bad_size(first, again)
        || first.operation == again.operation && is_runaway(first) && is_runaway(again)
}

/// Whether time or memory runs out first depends on the machine.
fn is_runaway(failure: &Failure) -> bool {
    failure.kind == FailureKind::Hang || failure.site.starts_with("MemoryError")
}

/// A size read from stray memory is negative in one run and too large in the next. So a crash and
/// an exception in one place are one failure.
fn is_same_bad_size(first: &Failure, again: &Failure) -> bool {
    let places = [first, again].map(|failure| failure.site.split_once(" @ ").map(|site| site.1));
    [first.kind, again.kind].contains(&FailureKind::Crash)
        && places[0].is_some()
        && places[0] == places[1]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::findings::Call;

    const CALL: Call<'_> = Call::new("ragged", "sums");

    /// The cure that it finds among 100 fixes, and how many runs that takes.
    fn find(
        cures: &mut Cures,
        failure: &Failure,
        mut subject: impl FnMut(&[usize]) -> Verdict,
    ) -> (Option<usize>, usize) {
        let mut runs = 0;
        let mut retry = |fixes: &[usize]| {
            runs += 1;
            subject(fixes)
        };
        match cures.find(failure, &mut retry).unwrap() {
            Cure::By(fix) => (Some(fix), runs),
            Cure::None(_) => (None, runs),
        }
    }

    fn hundred_fixes() -> Cures {
        Cures::new([&[][..]; 100])
    }

    fn wrong(site: &str) -> Failure {
        CALL.failure(FailureKind::WrongValue, site, "")
    }

    fn unless(is_cured: bool, failure: &Failure) -> Verdict {
        if is_cured { Ok(()) } else { Err(Stop::Failed(Box::new(failure.clone()))) }
    }

    #[test]
    fn each_bug_with_one_symptom_gets_its_own_fix_and_a_repeat_takes_one_run() {
        let (cures, failure) = (&mut hundred_fixes(), wrong("value changed"));
        for fix in [0, 99, 37] {
            let subject = |fixes: &[usize]| unless(fixes.contains(&fix), &failure);
            assert_eq!(find(cures, &failure, subject).0, Some(fix));
            assert_eq!(find(cures, &failure, subject), (Some(fix), 1));
        }
        assert_eq!(find(cures, &failure, |_| unless(false, &failure)).0, None);
    }

    #[test]
    fn a_listed_signature_saves_runs_and_excuses_nothing() {
        let failure = wrong("value changed");
        let cures = &mut Cures::new([&[][..], &[failure.signature()], &[]]);
        assert_eq!(
            find(cures, &failure, |fixes| unless(fixes.contains(&1), &failure)),
            (Some(1), 1)
        );
        assert_eq!(find(cures, &failure, |_| unless(false, &failure)), (None, 2));
        assert_eq!(find(cures, &failure, |_| unless(false, &failure)), (None, 1));
        assert_eq!(find(cures, &failure, |fixes| unless(fixes.contains(&2), &failure)).0, Some(2));
    }

    #[test]
    fn a_whole_cure_is_named_before_one_that_leaves_another_failure() {
        let failure = wrong("value changed");
        let other = CALL.failure(FailureKind::WrongType, "type changed", "");
        let listed = [failure.signature()];
        for whole in [0, 1] {
            let subject = |fixes: &[usize]| unless(fixes.contains(&whole), &other);
            assert_eq!(find(&mut Cures::new([&listed[..]; 2]), &failure, subject).0, Some(whole));
        }
    }

    #[test]
    fn a_failure_that_needs_two_fixes_is_cured() {
        let failure = wrong("value changed");
        let subject = |fixes: &[usize]| unless(fixes.contains(&3) && fixes.contains(&60), &failure);
        assert_eq!(find(&mut hundred_fixes(), &failure, subject).0, Some(60));
    }

    #[test]
    fn two_bugs_that_have_been_met_are_looked_for_first() {
        let (cures, failure) = (&mut hundred_fixes(), wrong("value changed"));
        for fix in [3, 60] {
            find(cures, &wrong("another"), |fixes| unless(fixes.contains(&fix), &failure));
        }
        let subject = |fixes: &[usize]| unless(fixes.contains(&3) && fixes.contains(&60), &failure);
        assert_eq!(find(cures, &failure, subject), (Some(60), 4));
    }

    #[test]
    fn only_a_thorough_judge_keeps_looking_for_a_whole_cure() {
        let (first, hidden) = (CALL.failure(FailureKind::Error, "here", "no"), wrong("hidden"));
        let listed = [first.signature()];
        let subject =
            |fixes: &[usize]| unless(false, if fixes.contains(&3) { &hidden } else { &first });
        let cures = &mut Cures::new([&listed[..]; 4]);
        let runs = [(); 3].map(|()| find(cures, &first, subject));
        assert_eq!(runs, [(Some(3), 4), (Some(3), 4), (Some(3), 1)]);
        cures.is_thorough = true;
        assert_eq!(find(cures, &first, subject), (Some(3), 4));
    }

    #[test]
    fn a_size_from_stray_memory_is_put_down_to_the_right_fix() {
        let negative = CALL.failure(FailureKind::Error, "ValueError @ lists.py:empty", "negative");
        let huge = CALL.failure(FailureKind::Crash, "MemoryError @ lists.py:empty", "too large");
        let subject = |fixes: &[usize]| unless(fixes.contains(&70), &huge);
        assert_eq!(find(&mut hundred_fixes(), &negative, subject).0, Some(70));
    }

    #[test]
    fn a_hang_in_place_of_running_out_of_memory_is_no_cure() {
        let memory = CALL.failure(FailureKind::Crash, "MemoryError @ lists.py:pairs", "");
        let hang = CALL.failure(FailureKind::Hang, "no answer", "");
        let subject = |fixes: &[usize]| unless(fixes.contains(&70), &hang);
        assert_eq!(find(&mut hundred_fixes(), &memory, subject).0, Some(70));
    }

    #[test]
    fn a_run_that_passes_by_chance_does_not_mislead_the_search() {
        let (failure, mut runs) = (wrong("value changed"), 0);
        let subject = |fixes: &[usize]| {
            runs += 1;
            unless(fixes.contains(&70) || runs == 2, &failure)
        };
        assert_eq!(find(&mut hundred_fixes(), &failure, subject).0, Some(70));
    }

    #[test]
    fn a_failure_that_does_not_repeat_has_no_cure() {
        assert_eq!(find(&mut hundred_fixes(), &wrong("value changed"), |_| Ok(())).0, None);
    }

    #[test]
    fn a_result_that_is_wrong_in_another_way_is_not_cured() {
        let (first, again) = (wrong("value changed"), wrong("list changed length"));
        let subject =
            |fixes: &[usize]| unless(false, if fixes.contains(&5) { &again } else { &first });
        assert_eq!(find(&mut hundred_fixes(), &first, subject).0, None);
    }

    #[test]
    fn an_error_is_cured_though_it_hid_another_bug() {
        let (first, hidden) =
            (CALL.failure(FailureKind::Error, "here", "no"), wrong("value changed"));
        let subject =
            |fixes: &[usize]| unless(false, if fixes.contains(&5) { &hidden } else { &first });
        assert_eq!(find(&mut hundred_fixes(), &first, subject).0, Some(5));
    }
}
