//! Asks a worker which fixes fit its installation, and for their diff.

use super::{Fix, Subject, inquiry};
use crate::{Result, layout::literal::Str};

/// What some fixes come to in the installed source.
pub(crate) struct Patch {
    /// Unified, for `patch -p1` in the folder that holds the package.
    #[cfg_attr(not(all(feature = "cli", feature = "awkward")), allow(dead_code))]
    pub diff: String,
    /// The name of each fix that does not fit, and why.
    pub left_out: Vec<(String, String)>,
}

impl Subject {
    /// The diff takes a second, so it is empty unless it is wanted.
    pub fn patch(&'static self, fixes: &[Fix], wants_diff: bool) -> Result<Patch> {
        let fixes = Str(serde_json::to_string(fixes).expect("fixes are plain JSON"));
        let diff = if wants_diff { "installation.diff()" } else { "''" };
        let code = format!(
            "from worker import adapter, fixes, mending\n\
             installation, left_out = fixes.install(adapter.FOLDER, json.loads({fixes}))\n\
             answer = {diff}, left_out + sorted(mending.failed_to_load.items())"
        );
        let (diff, left_out) = inquiry::ask(self, &code)?;
        Ok(Patch { diff, left_out })
    }
}
