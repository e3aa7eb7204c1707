//! Changes to a subject's source, which a worker can switch on. `worker/fixes.py` reads them.

use serde::Serialize;

use crate::findings::{KnownFindings, known::FIX_FILE};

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
