//! Says how a child process ended.

use std::{os::unix::process::ExitStatusExt, process::ExitStatus};

/// Such as `SIGSEGV`.
pub(crate) fn cause_of_death(status: ExitStatus) -> String {
    match status.signal() {
        Some(libc::SIGSEGV) => "SIGSEGV".to_owned(),
        Some(libc::SIGABRT) => "SIGABRT".to_owned(),
        Some(libc::SIGBUS) => "SIGBUS".to_owned(),
        Some(libc::SIGFPE) => "SIGFPE".to_owned(),
        Some(libc::SIGILL) => "SIGILL".to_owned(),
        Some(libc::SIGKILL) => "SIGKILL".to_owned(),
        _ => status.to_string(),
    }
}
