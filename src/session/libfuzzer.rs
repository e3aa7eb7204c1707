//! What [`fuzz_target!`](crate::fuzz_target) expands to. Not for use by hand.

use std::{
    fmt,
    sync::{LazyLock, Mutex},
    time::Duration,
};

pub use arbitrary;

pub use super::mutator::mutate;
use super::{Event, NOT_THE_SUBJECT, REPORT_VARIABLE, SKIP_VARIABLE, Session};
use crate::{
    findings::text::{stable_hash, visible},
    properties::Target,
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

        ::libfuzzer_sys::fuzz_target!(init: runner::start(&$target), |input: Input<'_>| {
            runner::run(input.0)
        });

        ::libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
            runner::mutate(&$target, data, size, max_size, seed, ::libfuzzer_sys::fuzzer_mutate)
        });
    };
}

static SESSION: Mutex<Option<Session>> = Mutex::new(None);
static IS_REPORTING: LazyLock<bool> = LazyLock::new(|| std::env::var_os(REPORT_VARIABLE).is_some());
static SKIPPED: LazyLock<Vec<u64>> = LazyLock::new(|| {
    let hashes = std::env::var(SKIP_VARIABLE).unwrap_or_default();
    hashes.split(' ').filter_map(|hash| hash.parse().ok()).collect()
});

/// Exits with one line if the target cannot run.
pub fn start(target: &'static Target) {
    extern "C" fn flush_at_exit() {
        if let Ok(mut session) = SESSION.try_lock() {
            session.iter_mut().for_each(|session| session.flush(Duration::ZERO));
        }
    }
    let session = Session::new(target).unwrap_or_else(|error| {
        eprintln!("error: {error}");
        std::process::exit(2)
    });
    *SESSION.lock().expect("nothing has run yet") = Some(session);
    if *IS_REPORTING {
        // SAFETY: the handler is a plain function that never unwinds. libFuzzer ends a run with
        // `exit`, so there is no other place for the last tally.
        #[allow(unsafe_code)]
        unsafe {
            libc::atexit(flush_at_exit)
        };
    }
}

/// Aborts on a failure that no known finding explains, unless a command is there to report to.
pub fn run(input: &[u8]) {
    if !SKIPPED.is_empty() && SKIPPED.contains(&stable_hash(input)) {
        return;
    }
    let mut session = SESSION.lock().expect("a panic ends the process");
    let session = session.as_mut().expect("`start` has run");
    let event = session.run(input);
    report(session, event);
    if !session.target.is_rust() {
        super::own_coverage::hide();
    }
}

fn report(session: &mut Session, event: Option<Event>) {
    if *IS_REPORTING {
        event.inspect(Event::send);
        return session.flush(Duration::from_millis(200));
    }
    let (token, message) = match event {
        Some(Event::Failed { failure, known: None, .. }) => {
            let advice =
                "To shrink it and get a reproducer: awkward-fuzz replay --out DIR ARTIFACT";
            (failure.signature(), format!("New finding: {failure}\n\n{advice}"))
        }
        Some(Event::Broken { reason, .. }) => {
            ("awkward-fuzz".to_owned(), format!("{NOT_THE_SUBJECT}: {reason}"))
        }
        _ => return,
    };
    // `cargo fuzz tmin` keeps an input only while the first such token stays the same.
    eprintln!("{}", visible(format_args!("\nDEDUP_TOKEN: {token}\n{message}\n")));
    std::process::abort()
}

/// Writes the case that an input stands for.
pub fn show(target: &Target, input: &[u8], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    write!(f, "{}", target.decode(input))
}
