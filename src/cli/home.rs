//! Where the command finds its own findings and source: the checkout, or else what `build.rs` packed.

use std::{
    fs, io,
    os::unix::fs::PermissionsExt,
    path::{Path, PathBuf},
};

use tempfile::TempDir;
use toml_edit::{Array, DocumentMut, table, value};

use super::folder::cannot_write;
use crate::{
    Error, Result, findings::text::stable_hash, installation::checkout, session::fuzz_project,
};

static PACKED: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/packed.rs"));

const FUZZ_MANIFEST: &str = r#"[package]
name = "awkward-fuzz-targets"
version = "0.0.0"
edition = "2024"
publish = false

[package.metadata]
cargo-fuzz = true

[features]
default = ["arrow", "awkward"]
arrow = ["awkward-fuzz/arrow"]
arrow-extra = ["arrow", "awkward-fuzz/arrow-extra"]
awkward = ["awkward-fuzz/awkward"]

[dependencies]
awkward-fuzz = { path = "..", default-features = false }
libfuzzer-sys = "0.4.13"
"#;

fn write(root: &Path, name: &str, contents: impl AsRef<[u8]>) -> io::Result<()> {
    let path = root.join(name);
    fs::create_dir_all(path.parent().unwrap_or(root)).and_then(|()| fs::write(path, contents))
}

/// A scratch folder with `findings` in it, unless they are still where the command was built.
pub(super) fn findings() -> Result<Option<TempDir>> {
    let files: Vec<_> = PACKED.iter().filter(|(name, _)| name.starts_with("findings/")).collect();
    if files.is_empty() || checkout().is_some_and(|folder| folder.join("findings").exists()) {
        return Ok(None);
    }
    let unpack = || {
        let scratch = tempfile::tempdir()?;
        files.iter().try_for_each(|(name, contents)| write(scratch.path(), name, contents))?;
        Ok(Some(scratch))
    };
    unpack().map_err(|error| cannot_write(&std::env::temp_dir(), &error, "TMPDIR"))
}

/// A folder with this crate and its fuzz project, in which builds and corpora may grow.
pub(super) fn source() -> Result<PathBuf> {
    // cargo marks the copies that it keeps for itself, and deletes them when it likes.
    let is_lasting =
        |folder: &Path| folder.join("fuzz").exists() && !folder.join(".cargo-ok").exists();
    if let Some(folder) = checkout().filter(|folder| is_lasting(folder) || PACKED.is_empty()) {
        return Ok(folder.to_owned());
    }
    let variable =
        |name| std::env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    let cache = (variable("XDG_CACHE_HOME").or_else(|| Some(std::env::home_dir()?.join(".cache"))))
        .ok_or_else(|| Error::new("XDG_CACHE_HOME", "set it to a folder for the fuzzer's builds"))?
        .join("awkward-fuzz");
    let mut manifest = FUZZ_MANIFEST.to_owned();
    manifest.extend(fuzz_project::targets().map(|target| fuzz_project::binary(target.name())));
    let hash = PACKED.iter().fold(stable_hash(&manifest), |hash, (_, contents)| {
        hash.rotate_left(1) ^ stable_hash(contents)
    });
    let home = cache.join(format!("{}-{:08x}", env!("CARGO_PKG_VERSION"), hash as u32));
    if !home.exists() {
        // It is as good if another process gets there first.
        let unpacked = unpack(&cache, &home, &manifest);
        unpacked.or_else(|error| {
            if home.exists() { Ok(()) } else { Err(cannot_write(&cache, &error, "XDG_CACHE_HOME")) }
        })?;
    }
    Ok(home)
}

fn unpack(cache: &Path, home: &Path, fuzz_manifest: &str) -> io::Result<()> {
    fs::create_dir_all(cache)?;
    let draft = tempfile::tempdir_in(cache)?;
    let root = draft.path();
    for &(name, contents) in PACKED {
        match name {
            "Cargo.toml" => write(root, name, bare_manifest(contents)?),
            _ if name.starts_with("corpus/") => write(&root.join("fuzz"), name, contents),
            _ => write(root, name, contents),
        }?;
    }
    let wrapper = root.join(".cargo/rustc-wrapper");
    if wrapper.exists() {
        fs::set_permissions(wrapper, fs::Permissions::from_mode(0o755))?;
    }
    write(root, "fuzz/Cargo.toml", fuzz_manifest)?;
    for target in fuzz_project::targets() {
        write(
            root,
            &format!("fuzz/fuzz_targets/{}.rs", target.name()),
            fuzz_project::source(target),
        )?;
    }
    fs::rename(root, home)
}

/// The manifest without the tables whose files are not packed.
fn bare_manifest(manifest: &[u8]) -> io::Result<String> {
    let mut manifest: DocumentMut =
        String::from_utf8_lossy(manifest).parse().map_err(io::Error::other)?;
    for key in ["workspace", "test", "bench", "example"] {
        manifest.remove(key);
    }
    manifest["workspace"] = table();
    manifest["workspace"]["members"] = value(Array::from_iter(["fuzz"]));
    Ok(manifest.to_string())
}
