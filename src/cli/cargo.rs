//! Asks cargo about a project.

use std::path::Path;

use cargo_metadata::{Error, Metadata, MetadataCommand};

/// Of the workspace around `folder`, without its dependencies. The error is cargo's complaint.
pub(super) fn metadata(folder: &Path) -> Result<Metadata, String> {
    let metadata = MetadataCommand::new().current_dir(folder).no_deps().exec();
    metadata.map_err(|error| match error {
        Error::CargoMetadata { stderr } => stderr.trim().to_owned(),
        Error::Io(cause) => {
            format!("cannot start cargo: {cause}; install Rust from https://rustup.rs")
        }
        other => other.to_string(),
    })
}
