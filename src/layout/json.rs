//! Reads JSON with errors that name the path to the fault.

use serde_json::{Map, Value as Json};

use super::{Dtype, Fields, IndexKind, MAX_NESTING, MAX_VALUES, NodeKind, Parameters};
use crate::{Error, Result, error::ensure};

/// The most bytes in a form or a case file.
pub(crate) const MAX_BYTES: usize = 64 << 20;
const MAX_PARAMETERS: usize = 256;
const MAX_PARAMETER_NESTING: usize = 12;

/// Parses the text of a `what`. `serde_json` refuses more than 128 levels by itself.
pub(crate) fn parse(what: &str, text: &str) -> Result<Json> {
    if text.len() > MAX_BYTES {
        let reason = format!("it has {} bytes, and the limit is {MAX_BYTES}", text.len());
        return Err(Error::new(what, reason));
    }
    serde_json::from_str(text.trim_start_matches('\u{feff}')).map_err(|error| {
        let place = format!("{what}, line {}, column {}", error.line(), error.column());
        Error::new(place, format!("bad JSON: {}", reason(&error)))
    })
}

/// The message of a JSON error without its position.
pub(crate) fn reason(error: &serde_json::Error) -> String {
    let message = error.to_string();
    match message.split(" at line ").next().unwrap_or_default() {
        "recursion limit exceeded" => format!("the limit for nesting is {MAX_NESTING} nodes"),
        reason => reason.to_owned(),
    }
}

pub(crate) fn expected(what: &str, found: &Json) -> Error {
    let found = match found {
        Json::Array(_) => "a list".to_owned(),
        Json::Object(_) => "an object".to_owned(),
        scalar => scalar.to_string().chars().take(40).collect(),
    };
    Error::here(format!("expected {what}, found {found}"))
}

/// A JSON object whose members are read by name.
#[derive(Clone, Copy)]
pub(crate) struct Object<'a>(pub &'a Map<String, Json>);

impl<'a> Object<'a> {
    pub fn new(json: &'a Json) -> Result<Self> {
        json.as_object().map(Self).ok_or_else(|| expected("an object", json))
    }

    /// Reads a member that may be absent or `null`.
    pub fn optional<T>(
        self,
        key: &str,
        read: impl FnOnce(&'a Json) -> Result<T>,
    ) -> Result<Option<T>> {
        let member = self.0.get(key).filter(|member| !member.is_null());
        member.map(read).transpose().map_err(|error| error.under(format_args!(".{key}")))
    }

    pub fn required<T>(self, key: &str, read: impl FnOnce(&'a Json) -> Result<T>) -> Result<T> {
        self.optional(key, read)?.ok_or_else(|| Error::here(format!("{key:?} is missing")))
    }

    /// Refuses any other member, so that a misspelt one is not dropped in silence.
    pub fn only(self, keys: &[&str]) -> Result<()> {
        for key in self.0.keys() {
            ensure!(keys.contains(&key.as_str()), "{key:?} is not one of {}", keys.join(", "));
        }
        Ok(())
    }
}

pub(crate) fn list<'a, T>(
    json: &'a Json,
    mut read: impl FnMut(&'a Json) -> Result<T>,
) -> Result<Vec<T>> {
    let items = json.as_array().ok_or_else(|| expected("a list", json))?;
    let read_at = |(at, item)| read(item).map_err(|error| error.under(format_args!("[{at}]")));
    items.iter().enumerate().map(read_at).collect()
}

pub(crate) fn string(json: &Json) -> Result<&str> {
    json.as_str().ok_or_else(|| expected("a string", json))
}

pub(crate) fn boolean(json: &Json) -> Result<bool> {
    json.as_bool().ok_or_else(|| expected("true or false", json))
}

pub(crate) fn integer(json: &Json) -> Result<i64> {
    json.as_i64().ok_or_else(|| expected("a 64-bit integer", json))
}

pub(crate) fn length(json: &Json) -> Result<usize> {
    let length = json.as_u64().filter(|&length| length <= MAX_VALUES as u64);
    let complaint = || expected(&format!("a whole number up to {MAX_VALUES}"), json);
    length.map(|length| length as usize).ok_or_else(complaint)
}

pub(crate) fn dtype(json: &Json) -> Result<Dtype> {
    string(json)?.parse().map_err(|error: Error| Error::here(error.reason()))
}

pub(super) fn index_kind(json: &Json) -> Result<IndexKind> {
    let kind = IndexKind::ALL.into_iter().find(|kind| json == kind.name());
    kind.ok_or_else(|| expected("i8, u8, i32, u32 or i64", json))
}

/// A class name, with or without the width that Awkward 1 put after it.
pub(super) fn node_kind(json: &Json) -> Result<NodeKind> {
    let name = string(json)?;
    let is_width = |rest| ["", "32", "U32", "64", "8_32", "8_U32", "8_64"].contains(&rest);
    let matches = |kind: &NodeKind| name.strip_prefix(kind.name()).is_some_and(is_width);
    let names = || NodeKind::ALL.map(NodeKind::name).join(", ");
    NodeKind::ALL
        .into_iter()
        .find(matches)
        .ok_or_else(|| expected(&format!("one of {}", names()), json))
}

pub(super) fn fields(node: Object<'_>) -> Result<Fields> {
    let names =
        node.optional("fields", |names| list(names, |name| Ok(string(name)?.to_owned())))?;
    Ok(names.map(Into::into))
}

pub(super) fn fields_to_json(fields: &Fields) -> Json {
    fields.as_deref().map(<[String]>::to_vec).into()
}

pub(super) fn parameters(json: &Json) -> Result<Parameters> {
    let Object(entries) = Object::new(json)?;
    ensure!(entries.len() <= MAX_PARAMETERS, "the limit is {MAX_PARAMETERS} parameters");
    ensure!(
        nesting(json) <= MAX_PARAMETER_NESTING,
        "the limit for nesting in parameters is {MAX_PARAMETER_NESTING} levels"
    );
    Ok(Parameters::from_distinct(entries.clone().into_iter()))
}

fn nesting(json: &Json) -> usize {
    match json {
        Json::Array(items) => 1 + items.iter().map(nesting).max().unwrap_or(0),
        Json::Object(members) => 1 + members.values().map(nesting).max().unwrap_or(0),
        _ => 0,
    }
}

/// Indented JSON in which whatever holds no object stays on one line.
pub(crate) fn readable(json: &Json) -> String {
    fn holds_object(json: &Json) -> bool {
        json.is_object() || json.as_array().is_some_and(|items| items.iter().any(holds_object))
    }
    fn write(json: &Json, level: usize, out: &mut String) {
        let (open, members, close): (_, Vec<_>, _) = match json {
            Json::Object(members) if level == 0 || members.values().any(holds_object) => {
                ('{', members.iter().map(|(key, value)| (Some(key), value)).collect(), '}')
            }
            Json::Array(items) if holds_object(json) => {
                ('[', items.iter().map(|item| (None, item)).collect(), ']')
            }
            _ => return out.push_str(&super::literal::JsonText(json).to_string()),
        };
        out.push(open);
        for (position, (key, value)) in members.into_iter().enumerate() {
            out.push_str(if position == 0 { "\n" } else { ",\n" });
            out.push_str(&"  ".repeat(level + 1));
            out.extend(key.map(|key| format!("{}: ", super::literal::JsonString(key))));
            write(value, level + 1, out);
        }
        out.push_str(&format!("\n{}{close}", "  ".repeat(level)));
    }
    let mut out = String::new();
    write(json, 0, &mut out);
    out + "\n"
}
