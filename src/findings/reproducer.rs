//! A standalone program that shows a failure.

/// Source code that needs only the subject, and fails for as long as the bug is there.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Reproducer {
    /// A file with one `#[test]`.
    Rust(String),
    /// A script that exits with an error.
    Python(String),
}

impl Reproducer {
    /// Its name in a finding's folder.
    pub fn file_name(&self) -> &'static str {
        match self {
            Self::Rust(_) => "reproducer.rs",
            Self::Python(_) => "reproducer.py",
        }
    }

    /// The source code.
    pub fn source(&self) -> &str {
        match self {
            Self::Rust(source) | Self::Python(source) => source,
        }
    }
}
