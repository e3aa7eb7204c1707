//! Puts a failure down to the fix that cures it.

use std::collections::HashMap;

use crate::findings::{Failure, FailureKind, Stop, Verdict};

/// So many of the fixes that have cured a signature are tried alone before all are searched.
const MOST_GUESSES: usize = 3;

pub(super) enum Cure {
    /// The position of the fix.
    By(usize),
    /// How the case fails with all the fixes on, if it does.
    None(Option<Failure>),
}

#[derive(Default)]
pub(super) struct Cures {
    /// For each signature, the fixes that have cured it, the latest first.
    by_signature: HashMap<String, Vec<usize>>,
    /// The same for each kind and site, since one bug shows in many operations.
    by_site: HashMap<String, Vec<usize>>,
}

impl Cures {
    /// `retry` checks the case again with some of the `count` fixes on. An error is our own fault.
    pub fn find(
        &mut self,
        failure: &Failure,
        count: usize,
        retry: &mut dyn FnMut(&[usize]) -> Verdict,
    ) -> Result<Cure, String> {
        let mut remains = |fixes: &[usize]| match retry(fixes) {
            Err(Stop::Broken(reason)) => Err(reason),
            Err(Stop::Failed(again)) => Ok(is_still_there(failure, &again).then_some(*again)),
            Err(Stop::NotApplicable(_)) => Ok(Some(failure.clone())),
            Ok(()) | Err(Stop::Refused(_)) => Ok(None),
        };
        let of_signature = self.by_signature.entry(failure.signature()).or_default();
        let of_site = self.by_site.entry(format!("{} {}", failure.kind, failure.site)).or_default();
        let guesses = if of_signature.is_empty() { &*of_site } else { &*of_signature };
        let mut cure = None;
        for &guess in guesses.iter().take(MOST_GUESSES) {
            if remains(&[guess])?.is_none() {
                cure = Some(guess);
                break;
            }
        }
        let all = Vec::from_iter(0..count);
        let fix = match cure {
            Some(fix) => fix,
            None => {
                if let Some(again) = remains(&all)? {
                    return Ok(Cure::None(Some(again)));
                }
                match last_needed(&all, &mut |fixes| Ok(remains(fixes)?.is_none()))? {
                    Some(fix) => fix,
                    None => return Ok(Cure::None(None)),
                }
            }
        };
        for earlier in [of_signature, of_site] {
            earlier.retain(|&other| other != fix);
            earlier.insert(0, fix);
        }
        Ok(Cure::By(fix))
    }
}

/// The last of the shortest start of `fixes` that cures. `None` if it needs none, and so was chance.
fn last_needed(
    fixes: &[usize],
    cures: &mut dyn FnMut(&[usize]) -> Result<bool, String>,
) -> Result<Option<usize>, String> {
    let (mut fewest, mut enough) = (0, fixes.len());
    while fewest < enough {
        let middle = (fewest + enough) / 2;
        if cures(&fixes[..middle])? {
            enough = middle;
        } else {
            fewest = middle + 1;
        }
    }
    Ok(fixes[..enough].last().copied())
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
        match cures.find(failure, 100, &mut retry).unwrap() {
            Cure::By(fix) => (Some(fix), runs),
            Cure::None(_) => (None, runs),
        }
    }

    fn wrong(site: &str) -> Failure {
        CALL.failure(FailureKind::WrongValue, site, "")
    }

    fn unless(is_cured: bool, failure: &Failure) -> Verdict {
        if is_cured { Ok(()) } else { Err(Stop::Failed(Box::new(failure.clone()))) }
    }

    #[test]
    fn each_bug_with_one_symptom_gets_its_own_fix_and_a_repeat_takes_one_run() {
        let (cures, failure) = (&mut Cures::default(), wrong("value changed"));
        for fix in [0, 99, 37] {
            let subject = |fixes: &[usize]| unless(fixes.contains(&fix), &failure);
            assert_eq!(find(cures, &failure, subject).0, Some(fix));
            assert_eq!(find(cures, &failure, subject), (Some(fix), 1));
        }
        assert_eq!(find(cures, &failure, |_| unless(false, &failure)).0, None);
    }

    #[test]
    fn a_failure_that_needs_two_fixes_is_cured() {
        let failure = wrong("value changed");
        let subject = |fixes: &[usize]| unless(fixes.contains(&3) && fixes.contains(&60), &failure);
        assert_eq!(find(&mut Cures::default(), &failure, subject).0, Some(60));
    }

    #[test]
    fn a_failure_that_does_not_repeat_has_no_cure() {
        assert_eq!(find(&mut Cures::default(), &wrong("value changed"), |_| Ok(())).0, None);
    }

    #[test]
    fn a_result_that_is_wrong_in_another_way_is_not_cured() {
        let (first, again) = (wrong("value changed"), wrong("list changed length"));
        let subject =
            |fixes: &[usize]| unless(false, if fixes.contains(&5) { &again } else { &first });
        assert_eq!(find(&mut Cures::default(), &first, subject).0, None);
    }

    #[test]
    fn an_error_is_cured_though_it_hid_another_bug() {
        let (first, hidden) =
            (CALL.failure(FailureKind::Error, "here", "no"), wrong("value changed"));
        let subject =
            |fixes: &[usize]| unless(false, if fixes.contains(&5) { &hidden } else { &first });
        assert_eq!(find(&mut Cures::default(), &first, subject).0, Some(5));
    }
}
