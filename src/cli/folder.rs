//! Writes files so that a crash or a full disk leaves each one whole: old or new.

use std::{fs, io::Write, os::unix::fs::PermissionsExt, path::Path};

use crate::{Error, Result};

pub(super) fn cannot_write(path: &Path, error: &std::io::Error, option: &str) -> Error {
    Error::new(
        path.display().to_string(),
        format!("cannot write here: {error}; choose another folder with {option}"),
    )
}

/// Every file is on the disk before any takes its name, and they take them in order.
pub(super) fn write_together(folder: &Path, files: &[(&str, impl AsRef<[u8]>)]) -> Result<()> {
    let write = || {
        fs::create_dir_all(folder)?;
        let mut drafts = Vec::new();
        for (name, contents) in files {
            let mut draft = tempfile::Builder::new()
                .permissions(fs::Permissions::from_mode(0o666))
                .tempfile_in(folder)?;
            draft.as_file_mut().write_all(contents.as_ref())?;
            draft.as_file().sync_data()?;
            drafts.push((draft, folder.join(name)));
        }
        drafts.into_iter().try_for_each(|(draft, path)| {
            draft.persist(path).map(drop).map_err(|failed| failed.error)
        })
    };
    write().map_err(|error| {
        // Only if it is empty: such a folder would pass for a finding.
        let _ = fs::remove_dir(folder);
        cannot_write(folder, &error, "--out")
    })
}
