//! What [`fuzz_target!`](crate::fuzz_target) expands to. Not for use by hand.

mod counters;
mod harness_coverage;
mod mutator;

use std::{
    fmt,
    sync::{LazyLock, Mutex},
    time::Duration,
};

pub use arbitrary;

use super::{
    Event, NOT_THE_SUBJECT, REPORT_INTERVAL, REPORT_VARIABLE, Session, is_skipped,
    judge::{Judge, Standing, left_out_in_short},
};
use crate::{
    findings::{
        failure::stable_words,
        text::{stable_hash, visible},
    },
    properties::Target,
    subjects::python::Workers,
};

/// Makes a cargo-fuzz target of a `static` [`Target`]. The crate needs `libfuzzer-sys`.
///
/// ```ignore
/// #![no_main]
/// awkward_fuzz::fuzz_target!(awkward_fuzz::properties::ROUNDTRIP_ARROW);
/// ```
#[macro_export]
macro_rules! fuzz_target {
    ($target:path) => {
        use $crate::session::libfuzzer::{self as runner, arbitrary};

        /// The raw input, which `cargo fuzz fmt` shows as the case that it stands for.
        struct Input<'a>(&'a [u8]);

        impl<'a> arbitrary::Arbitrary<'a> for Input<'a> {
            fn arbitrary(u: &mut arbitrary::Unstructured<'a>) -> arbitrary::Result<Self> {
                u.bytes(u.len()).map(Self)
            }
        }

        impl ::std::fmt::Debug for Input<'_> {
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                runner::show(&$target, self.0, f)
            }
        }

        ::libfuzzer_sys::fuzz_target!(init: runner::start(&$target), |input: Input<'_>| -> ::libfuzzer_sys::Corpus {
            use ::libfuzzer_sys::Corpus;
            if runner::run(input.0) { Corpus::Keep } else { Corpus::Reject }
        });

        ::libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
            runner::mutate(&$target, data, size, max_size, seed, ::libfuzzer_sys::fuzzer_mutate)
        });
    };
}

static SESSION: Mutex<Option<(Session, Judge)>> = Mutex::new(None);
static IS_REPORTING: LazyLock<bool> = LazyLock::new(|| std::env::var_os(REPORT_VARIABLE).is_some());
static IS_MINIMIZING: LazyLock<bool> = LazyLock::new(|| has_flag(&["-minimize_crash"]));
static IS_MERGING: LazyLock<bool> = LazyLock::new(|| has_flag(&["-merge", "-set_cover_merge"]));

fn has_flag(starts: &[&str]) -> bool {
    let mut flags = std::env::args_os().map(|flag| flag.to_string_lossy().into_owned());
    flags.any(|flag| starts.iter().any(|start| flag.starts_with(start)))
}

/// Exits with one line if the target cannot run.
pub fn start(target: &'static Target) {
    extern "C" fn flush_at_exit() {
        if let Ok(mut locked) = SESSION.try_lock()
            && let Some((session, judge)) = &mut *locked
        {
            session.flush(&mut judge.workers, Duration::ZERO);
        }
    }
    if !target.is_rust() && !cfg!(target_os = "linux") {
        eprintln!(
            "warning: only on Linux does libFuzzer see Python's coverage; use `awkward-fuzz fuzz`"
        );
    }
    let started = open_session(target).unwrap_or_else(|error| {
        eprintln!("error: {error}");
        std::process::exit(2)
    });
    *SESSION.lock().expect("nothing has run yet") = Some(started);
    if *IS_REPORTING {
        // SAFETY: the handler is a plain function that never unwinds. libFuzzer ends a run with
        // `exit`, so there is no other place for the last tally.
        #[allow(unsafe_code)]
        unsafe {
            libc::atexit(flush_at_exit)
        };
    }
}

fn open_session(target: &'static Target) -> crate::Result<(Session, Judge)> {
    let mut judge = Judge::new(&[target], Workers::guided())?;
    let session = Session::new(target, &mut judge)?;
    if !*IS_REPORTING
        && !target.is_rust()
        && let Some(warning) = left_out_in_short(&judge.left_out()?)
    {
        eprintln!("warning: {}", visible(warning));
    }
    Ok((session, judge))
}

/// Aborts on a failure that no known finding explains, unless a command is there to report to.
/// False for an input that libFuzzer must not mutate, since its mutants would mostly crash too.
pub fn run(input: &[u8]) -> bool {
    if is_skipped(input) {
        return false;
    }
    let mut session = SESSION.lock().expect("a panic ends the process");
    let (session, judge) = session.as_mut().expect("`start` has run");
    let ran = session.run(judge, input);
    let workers = &mut judge.workers;
    if *IS_REPORTING {
        if let Some(event) = ran.event {
            event.send();
        }
        session.flush(workers, REPORT_INTERVAL);
    } else if let Some(event) = ran.event {
        abort_if_new(event);
    }
    ran.reach.points.iter().copied().for_each(counters::mark);
    // libFuzzer wants a line only the first time, unless it compares whole inputs.
    if !*IS_MERGING {
        workers.stop_watching(&Vec::from_iter(
            ran.reach.points.iter().filter_map(|point| point.line()),
        ));
    }
    if !session.target.is_rust() {
        harness_coverage::hide();
    }
    true
}

/// Changes `data[..size]` and gives the new size. `builtin` is libFuzzer's own mutation.
pub fn mutate(
    target: &Target,
    data: &mut [u8],
    size: usize,
    max_size: usize,
    seed: u32,
    builtin: fn(&mut [u8], usize, usize) -> usize,
) -> usize {
    if *IS_MINIMIZING || size == 0 || size > max_size {
        return builtin(data, size, max_size);
    }
    let input = mutator::mutate(target, &data[..size], max_size, seed, builtin);
    data[..input.len()].copy_from_slice(&input);
    input.len()
}

fn abort_if_new(event: Event) {
    let (token, message, state) = match event {
        Event::Failed { failure, standing: Standing::New, .. } => {
            let advice =
                "To shrink it and get a reproducer: awkward-fuzz replay --out DIR ARTIFACT";
            let place = format!("{}::{}", failure.subject, failure.operation);
            let summary = format!("{}: {}", failure.kind, failure.site);
            let state = crash_state(&summary, &place, &failure.signature());
            (failure.signature(), format!("New finding: {failure}\n\n{advice}"), state)
        }
        Event::Broken { reason, .. } => {
            let words = stable_words(&reason);
            let state = crash_state(&words, "awkward_fuzz::harness", &words);
            ("awkward-fuzz".to_owned(), format!("{NOT_THE_SUBJECT}: {reason}"), state)
        }
        _ => return,
    };
    // `cargo fuzz tmin` keeps an input only while the first such token stays the same.
    eprintln!("{}", visible(format_args!("\nDEDUP_TOKEN: {token}\n{message}\n\n{state}\n")));
    std::process::abort()
}

/// Three lines that ClusterFuzz reads as an assertion and its stack. Without them it would group
/// failures by the native stack, which is the same for all.
fn crash_state(summary: &str, place: &str, signature: &str) -> String {
    // It also merges states that are merely similar, unless they have a `FuzzerHash`. It rewrites
    // digits, so the hash is in letters.
    let hash = stable_hash(signature);
    let letters = (0..16).map(|digit| char::from(b'g' + (hash >> (4 * digit) & 15) as u8));
    let (place, letters) = (place.replace(' ', "_"), String::from_iter(letters));
    format!(
        "ASSERTION FAILED: {summary}\n    #0 0x0 in {place}\n    #1 0x0 in FuzzerHash={letters}"
    )
}

/// Writes the case that an input stands for.
pub fn show(target: &Target, input: &[u8], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    write!(f, "{}", target.decode(input))
}
