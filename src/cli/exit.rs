//! The exit status.

/// How a command ended.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Exit {
    Clean = 0,
    NewFinding = 1,
    CouldNotRun = 2,
}
