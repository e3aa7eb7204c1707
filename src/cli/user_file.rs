//! Tells what kind of file the user has named. Its contents say so, not its name.

use std::{
    fs::File,
    io::Read,
    path::{Path, PathBuf},
};

use crate::{Error, Result, Type, layout::text_file};

/// So many of a folder's files are read, from its first to its last.
const FILES_PER_FOLDER: usize = 4;
const FOLDER_DEPTH: usize = 8;
const START_BYTES: u64 = 1 << 16;
const FORMATS: &str = "the formats are Parquet, Feather, JSON, JSON Lines and ROOT, \
    and text with a type, a form or what `awkward-fuzz learn` prints";

pub(super) enum UserFile {
    /// Each file has its format, and a ROOT file the name of a tree or nothing.
    Data { files: Vec<(&'static str, PathBuf)>, tree: String },
    /// A type string, a form, or rules.
    Text,
}

impl UserFile {
    pub fn of(given: &Path) -> Result<Self> {
        let error = |reason: String| Error::new(given.display().to_string(), reason);
        let (path, tree) = match given.to_str().and_then(|text| text.rsplit_once(':')) {
            Some((path, tree)) if !given.exists() => (Path::new(path), tree.to_owned()),
            _ => (given, String::new()),
        };
        let files = if path.is_dir() {
            files_of(path)?
        } else {
            Vec::from_iter(format_of(path)?.map(|format| (format, path.to_owned())))
        };
        if !tree.is_empty() && files.first().is_none_or(|(format, _)| *format != "ROOT") {
            return Err(error(format!("it is no ROOT file, so it has no tree {tree}")));
        }
        Ok(if files.is_empty() { Self::Text } else { Self::Data { files, tree } })
    }
}

/// Names such as `_metadata` and `.crc` are no part of a data set's rows.
fn list(folder: &Path, depth: usize, files: &mut Vec<PathBuf>) -> std::io::Result<()> {
    for entry in folder.read_dir()? {
        let (name, path) = entry.map(|entry| (entry.file_name(), entry.path()))?;
        if name.to_string_lossy().starts_with(['.', '_']) {
            continue;
        } else if !path.is_dir() {
            files.push(path);
        } else if depth < FOLDER_DEPTH {
            list(&path, depth + 1, files)?;
        }
    }
    Ok(())
}

fn files_of(folder: &Path) -> Result<Vec<(&'static str, PathBuf)>> {
    let error = |reason: String| Error::new(folder.display().to_string(), reason);
    let mut paths = Vec::new();
    list(folder, 0, &mut paths).map_err(|cause| error(format!("cannot read it: {cause}")))?;
    paths.sort();
    let data = |path: &PathBuf| Some((format_of(path).ok()??, path.clone()));
    // JSON beside other data only describes it.
    let is_json = |(format, _): &(&str, PathBuf)| *format == "JSON";
    let first = paths.iter().filter_map(data).find(|file| !is_json(file));
    let first = first.or_else(|| paths.iter().find_map(data));
    let (format, first) =
        first.ok_or_else(|| error(format!("it is a folder without a data file; {FORMATS}")))?;
    paths.retain(|path| path.extension() == first.extension());
    let mut spread = Vec::from_iter(
        (1..FILES_PER_FOLDER).map(|part| &paths[part * (paths.len() - 1) / (FILES_PER_FOLDER - 1)]),
    );
    spread.dedup();
    let others = spread.into_iter().filter(|path| **path != first).filter_map(data);
    let others = Vec::from_iter(others.filter(|(other, _)| *other == format));
    Ok([vec![(format, first)], others].concat())
}

/// `None` for text that is no data.
fn format_of(path: &Path) -> Result<Option<&'static str>> {
    let error = |reason: &str| Error::new(path.display().to_string(), reason);
    // A data file may be far larger than a text file is allowed to be.
    let mut start = Vec::new();
    (File::open(path).and_then(|file| file.take(START_BYTES).read_to_end(&mut start)))
        .map_err(|cause| error(&format!("cannot read it: {cause}")))?;
    let other = match start[..] {
        [b'P', b'A', b'R', b'1', ..] => return Ok(Some("Parquet")),
        [b'A', b'R', b'R', b'O', b'W', b'1', ..] => return Ok(Some("Feather")),
        [0xff, 0xff, 0xff, 0xff, ..] => return Ok(Some("Arrow stream")),
        [b'r', b'o', b'o', b't', 0, ..] => return Ok(Some("ROOT")),
        [] => "empty",
        [b'P', b'A', b'R', b'E', ..] => "encrypted Parquet",
        [b'F', b'E', b'A', b'1', ..] => "in version 1 of Feather",
        [b'O', b'R', b'C', ..] if !is_text(&start) => "an ORC file",
        [b'O', b'b', b'j', 1, ..] => "an Avro file",
        [0x89, b'H', b'D', b'F', ..] => "an HDF5 file",
        [0x93, b'N', b'U', b'M', ..] => "a NumPy file",
        [0x1f, 0x8b, ..] | [b'P', b'K', 3, 4, ..] | [0x28, 0xb5, 0x2f, 0xfd, ..] => "compressed",
        _ if !is_text(&start) => "in an unknown format",
        _ => return Ok(is_json_data(path, &start).then_some("JSON")),
    };
    Err(error(&format!("it is {other}; {FORMATS}")))
}

fn is_text(start: &[u8]) -> bool {
    let is_wide = matches!(
        start,
        [0xff, 0xfe, ..]
            | [0xfe, 0xff, ..]
            | [9..=127, 0, 9..=127, 0, ..]
            | [0, 9..=127, 0, 9..=127, ..]
    );
    is_wide || start.iter().all(|byte| *byte >= b' ' || byte.is_ascii_whitespace())
}

/// In a form, the key "class" has the name of a node.
pub(super) fn is_form(text: &str) -> bool {
    let names_a_node = |rest: &str| {
        let value = rest.trim_start().strip_prefix(':').map(str::trim_start);
        let name = value.and_then(|value| value.strip_prefix('"')?.split('"').next());
        name.is_some_and(|name| name.contains("Array"))
    };
    text.trim_start().starts_with('"') || text.split("\"class\"").skip(1).any(names_a_node)
}

/// A type such as `{"x": int8}` or `[3 * int8]` starts as JSON does.
fn is_json_data(path: &Path, start: &[u8]) -> bool {
    // In any encoding, the ASCII characters are enough to tell.
    let ascii = start.iter().filter(|byte| byte.is_ascii() && **byte != 0);
    let text = String::from_iter(ascii.map(|&byte| char::from(byte)));
    let mut marks = text.chars().filter(|character| !character.is_whitespace());
    let starts_as_json = match (marks.next(), marks.next()) {
        (Some('{'), Some('"' | '}')) => !is_form(&text),
        (Some('['), next) => next != Some('v'),
        _ => false,
    };
    // No type string is longer.
    let is_small = path.metadata().is_ok_and(|it| it.len() <= 2 << 20);
    starts_as_json && !(is_small && text_file::parse(path, Type::parse_array).is_ok())
}
