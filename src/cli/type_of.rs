//! `--type-of FILE`.

use std::{fs::File, io::Read, path::Path};

#[cfg(feature = "awkward")]
use crate::subjects::awkward::file_type;
use crate::{Error, Form, Result, Type, layout::text_file};

/// The type string of the rows in a file. The file's contents say what it is, not its name.
pub(super) fn read(path: &Path, python: Option<&Path>) -> Result<String> {
    let error = |reason: &str| Error::new(path.display().to_string(), reason);
    if path.is_dir() {
        return Err(error("it is a folder; name one of its files"));
    }
    // A data file may be far larger than a text file is allowed to be.
    let mut start = Vec::new();
    (File::open(path).and_then(|file| file.take(8).read_to_end(&mut start)))
        .map_err(|cause| error(&format!("cannot read it: {cause}")))?;
    let other = |what: &str| {
        error(&format!(
            "it is {what}; --type-of takes Parquet, Feather, form JSON or a type string"
        ))
    };
    let element = match start[..] {
        [b'P', b'A', b'R', b'1', ..] => file_type("parquet", path, python),
        [b'A', b'R', b'R', b'O', b'W', b'1', ..] => file_type("feather", path, python),
        [0xff, 0xff, 0xff, 0xff, ..] => file_type("stream", path, python),
        [] => Err(other("empty")),
        [b'P', b'A', b'R', b'E', ..] => Err(other("encrypted Parquet")),
        [b'F', b'E', b'A', b'1', ..] => Err(other("in version 1 of Feather")),
        [b'r', b'o', b'o', b't', 0, ..] => Err(other("a ROOT file")),
        [0x89, b'H', b'D', b'F', ..] => Err(other("an HDF5 file")),
        [0x1f, 0x8b, ..] | [b'P', b'K', 3, 4, ..] | [0x28, 0xb5, 0x2f, 0xfd, ..] => {
            Err(other("compressed"))
        }
        _ => text_file::parse(path, of_text),
    };
    let text = element?.to_string();
    // Bare, the size of a regular list would be read as the array's length.
    Ok(if text.starts_with(|first: char| first.is_ascii_digit()) {
        format!("[{text}]")
    } else {
        text
    })
}

fn of_text(text: &str) -> Result<Type> {
    let text = text.trim_start_matches('\u{feff}');
    let as_type = Type::parse_array(text).map(|(_, element)| element);
    // A record type can start like JSON, but in a form a quoted class follows the key.
    let names_a_class = text.split("\"class\"").skip(1).any(|rest| {
        rest.trim_start().strip_prefix(':').is_some_and(|rest| rest.trim_start().starts_with('"'))
    });
    match as_type {
        Err(_) if names_a_class || serde_json::from_str::<serde_json::Value>(text).is_ok() => {
            Ok(Form::from_json(text)?.element_type())
        }
        other => other,
    }
}

#[cfg(not(feature = "awkward"))]
fn file_type(_: &str, path: &Path, _: Option<&Path>) -> Result<Type> {
    let reason = "Awkward reads such a file, and this build lacks the feature awkward";
    Err(Error::new(path.display().to_string(), reason))
}
