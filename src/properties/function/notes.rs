//! What the processes of a run have seen of the function, for its last lines.
//!
//! Each appends to one file, and so does `watching.py`.

use std::{collections::BTreeSet, fs::File, io::Write, sync::Mutex};

use serde::{Deserialize, Serialize};

pub(crate) const VARIABLE: &str = "AWKWARD_FUZZ_NOTES";

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Note {
    /// A file and a line.
    Ran(String, usize),
    /// A file, a line, the source of a selection there, and whether it let something through.
    Selected(String, usize, String, bool),
    /// A result other than `None`, and whether it had any content.
    Returned(bool),
    /// It gave two results for one input.
    Random,
    ChangedInput,
    /// A difference went away in `float64`.
    Rounding,
    /// The function asked for this field, which was left out.
    Lacked(String),
    /// With the words of its error.
    ReferenceRaised(String),
}

impl Note {
    pub(super) fn write(self) {
        static WRITTEN: Mutex<BTreeSet<Note>> = Mutex::new(BTreeSet::new());
        let Some(path) = std::env::var_os(VARIABLE) else { return };
        let line = serde_json::to_string(&self).expect("a note is plain JSON") + "\n";
        if WRITTEN.lock().is_ok_and(|mut written| written.insert(self)) {
            // The run may have ended, and taken its folder along.
            let file = File::options().append(true).create(true).open(path);
            let _ = file.and_then(|mut file| file.write_all(line.as_bytes()));
        }
    }

    #[cfg(feature = "cli")]
    pub fn read_all(path: &std::path::Path) -> BTreeSet<Self> {
        let text = std::fs::read_to_string(path).unwrap_or_default();
        text.lines().filter_map(|line| serde_json::from_str(line).ok()).collect()
    }
}
