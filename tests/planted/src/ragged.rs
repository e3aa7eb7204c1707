//! The subject: a tiny library for lists of integers. `--cfg mended` takes its faults out.
//!
//! It uses nothing else, so that the tests can build it as a crate of its own for the reproducers.

/// The sum of each list without its first `skip` items.
pub fn sums(offsets: &[usize], content: &[i64], skip: usize) -> Vec<i64> {
    let sum = |row: usize| {
        // The first fault: offsets need not start at 0.
        let start = if row == 0 && !cfg!(mended) { 0 } else { offsets[row] };
        let list = content.get(start..offsets[row + 1]).unwrap_or_default();
        // The second: a list may be shorter than `skip`.
        let rest = if cfg!(mended) { list.get(skip..).unwrap_or_default() } else { &list[skip..] };
        rest.iter().fold(0, |sum: i64, item| sum.wrapping_add(*item))
    };
    (0..offsets.len() - 1).map(sum).collect()
}

/// Panics on the last second of the year 9999. As text, so that tracing comparisons does not help.
pub fn dates(seconds: &[i64]) {
    assert!(cfg!(mended) || seconds.iter().all(|second| second.to_string() != "253402300799"));
}

/// Ends the process on a list of five items.
pub fn crash(offsets: &[usize]) {
    if !cfg!(mended) && offsets.windows(2).any(|ends| ends[1] - ends[0] == 5) {
        eprintln!("the buffer of four is overrun");
        std::process::abort();
    }
}

/// Never returns from a list of five items.
pub fn hang(offsets: &[usize]) {
    while !cfg!(mended) && offsets.windows(2).any(|ends| ends[1] - ends[0] == 5) {
        std::thread::park();
    }
}

/// Rejects every name, and repeats it in the error.
pub fn look_up(name: &str) -> Result<(), String> {
    if cfg!(mended) { Ok(()) } else { Err(format!("no field {name}")) }
}
