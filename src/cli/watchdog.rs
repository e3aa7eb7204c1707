//! Ends a child process whose command is gone, or whose memory runs away.
//!
//! Linux does both by itself. macOS has no signal for a parent's death, and no limit on mapped memory.

use std::{os::unix::process::parent_id, time::Duration};

use super::exit::Exit;

const MOST_BYTES: u64 = 4 << 30;
const INTERVAL: Duration = Duration::from_millis(100);

pub(super) fn start() {
    limit_memory();
    let parent = parent_id();
    std::thread::spawn(move || {
        while parent_id() == parent {
            if peak_memory() > MOST_BYTES {
                // As a failed allocation does.
                std::process::abort();
            }
            std::thread::sleep(INTERVAL);
        }
        std::process::exit(Exit::CouldNotRun as i32)
    });
}

#[allow(unsafe_code)]
fn limit_memory() {
    let limit = libc::rlimit { rlim_cur: MOST_BYTES, rlim_max: libc::RLIM_INFINITY };
    // SAFETY: the pointer is to a live `rlimit`.
    unsafe { libc::setrlimit(libc::RLIMIT_DATA, &limit) };
}

#[allow(unsafe_code)]
fn peak_memory() -> u64 {
    // SAFETY: `rusage` is plain numbers, and the pointer is to a live one.
    let usage = unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        libc::getrusage(libc::RUSAGE_SELF, &mut usage);
        usage
    };
    let unit = if cfg!(target_os = "macos") { 1 } else { 1024 };
    usage.ru_maxrss as u64 * unit
}
