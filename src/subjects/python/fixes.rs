//! Changes to a subject's source, which a worker can switch on. `worker/fixes.py` reads them.

use serde::Serialize;

use super::{Subject, inquiry};
use crate::{
    Result,
    findings::{KnownFindings, known::FIX_FILE},
    layout::literal::Str,
};

/// The `fix.txt` of a finding.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Fix {
    /// The finding's name.
    pub name: String,
    /// For messages.
    pub path: String,
    pub text: String,
    /// Some that it has cured.
    #[serde(skip)]
    pub signatures: Vec<String>,
}

impl Fix {
    pub fn all_of(known: &KnownFindings) -> Vec<Self> {
        let fixes = known.fixes().map(|(finding, text)| Self {
            name: finding.name().to_owned(),
            path: finding.folder().join(FIX_FILE).display().to_string(),
            text: text.to_owned(),
            signatures: finding.signatures.clone(),
        });
        fixes.collect()
    }
}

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
