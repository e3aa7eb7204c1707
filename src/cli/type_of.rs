//! `--type-of FILE`.

use std::path::Path;

use super::user_file::{UserFile, is_form};
use crate::{Error, Form, Result, Type, layout::text_file};

/// The type string of the rows in a file.
pub(super) fn read(path: &Path, python: Option<&Path>) -> Result<String> {
    let element = match UserFile::of(path)? {
        UserFile::Text => text_file::parse(path, of_text)?,
        #[cfg(feature = "awkward")]
        UserFile::Data { files, tree } => {
            // The other formats state their type.
            let rows = if files[0].0 == "JSON" { super::like::SAMPLE_ROWS } else { 0 };
            crate::subjects::awkward::sample_of(path, &files, &tree, rows, python)?.element_type()
        }
        #[cfg(not(feature = "awkward"))]
        UserFile::Data { files, tree } => {
            let _ = (files, tree, python);
            let reason = "Awkward reads such a file, and this build lacks the feature awkward";
            return Err(Error::new(path.display().to_string(), reason));
        }
    };
    Ok(element.to_unambiguous_string())
}

pub(super) fn of_text(text: &str) -> Result<Type> {
    let text = text.trim_start_matches('\u{feff}');
    #[cfg(feature = "awkward")]
    if crate::like::Like::is_text_of_rules(text) {
        return Ok(crate::like::Like::parse(text)?.element().clone());
    }
    let error = match Type::parse_array(text) {
        Ok((_, element)) => return Ok(element),
        Err(_) if is_form(text) => return Ok(Form::from_json(text)?.element_type()),
        Err(error) => error,
    };
    let advice = match text.split_whitespace().collect::<Vec<_>>()[..] {
        [_, "*", name] if name.chars().all(char::is_alphabetic) => {
            "A behavior may print a name in place of a type; save array.layout.form.to_json()"
        }
        _ if !text.contains(['*', '{', '[', '(', '?']) => {
            "The file is no Parquet, Feather, JSON or ROOT either"
        }
        _ => return Err(error),
    };
    Err(Error::new(error.place(), format!("{}. {advice}", error.reason())))
}
