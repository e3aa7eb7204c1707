//! Prints text that may hold anything.

use std::{
    fmt::Display,
    io::{IsTerminal, Write},
};

use crate::findings::text::visible;

pub(super) const ERASE_LINE: &str = "\r\x1b[K";

pub(super) fn is_live() -> bool {
    std::io::stdout().is_terminal() && std::env::var_os("TERM").is_none_or(|name| name != "dumb")
}

/// Prints lines in place of the live one. A closed output must not end a run.
pub(super) fn say(text: impl Display) {
    let erase = if is_live() { ERASE_LINE } else { "" };
    let _ = writeln!(std::io::stdout(), "{erase}{}", visible(text));
}

pub(super) fn complain(error: impl Display) {
    let _ = writeln!(std::io::stderr(), "error: {}", visible(error));
}

pub(super) fn warn(text: impl Display) {
    let _ = writeln!(std::io::stderr(), "warning: {}", visible(text));
}
