//! Tells a case that hangs from a machine that is too busy to finish it in time.

use std::time::{Duration, Instant};

use super::Judgement;
use crate::findings::{FailureKind, Stop};

const PROBE: Duration = Duration::from_millis(250);
/// Between two readings of the clock, anything longer was another process's turn.
const LONGEST_STEP: Duration = Duration::from_micros(200);
/// Below this, a worker's limit on the clock ends a script before its limit on CPU time can.
const LEAST_SHARE: f64 = 0.3;

/// Whether this thread gets so little of a core now that a timeout proves nothing.
pub(super) fn is_starved() -> bool {
    let start = Instant::now();
    let (mut last, mut running) = (start, Duration::ZERO);
    while last - start < PROBE {
        let now = Instant::now();
        if now - last < LONGEST_STEP {
            running += now - last;
        }
        last = now;
    }
    running < (last - start).mul_f64(LEAST_SHARE)
}

/// A hang on a starved machine gets a second run, which stands. On any other, it may be a deadlock
/// that would not come again.
pub(super) fn with_second_chance(
    mut judge: impl FnMut() -> Judgement,
    is_starved: impl FnOnce() -> bool,
) -> Judgement {
    let first = judge();
    let has_hung = matches!(&first.verdict, Err(Stop::Failed(it)) if it.kind == FailureKind::Hang);
    if has_hung && is_starved() { judge() } else { first }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{findings::Call, session::judge::Standing};

    /// How the case ends, given how its runs do.
    fn ending(runs: &[Option<FailureKind>], is_starved: bool) -> Option<FailureKind> {
        let mut runs = runs.iter();
        let judge = || match runs.next().expect("it ran too often") {
            Some(kind) => {
                Judgement::failed(Call::new("a", "b").failure(*kind, "", ""), Standing::New)
            }
            None => Judgement { verdict: Ok(()), finding: None },
        };
        with_second_chance(judge, || is_starved).finding.map(|(failure, _)| failure.kind)
    }

    #[test]
    fn only_a_hang_on_a_starved_machine_runs_again() {
        let (hang, crash) = (Some(FailureKind::Hang), Some(FailureKind::Crash));
        assert_eq!(ending(&[hang, None], true), None);
        assert_eq!(ending(&[hang, hang], true), hang);
        assert_eq!(ending(&[hang, crash], true), crash);
        assert_eq!(ending(&[hang], false), hang);
        assert_eq!(ending(&[crash], true), crash);
    }
}
