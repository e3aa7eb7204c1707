//! Awkward's type strings, written.

use std::fmt::{self, Display, Formatter};

use super::{
    Dtype, Fields, Text, Type, TypeKind,
    literal::{JsonString, JsonText, join},
    parameters::{CATEGORICAL, RECORD},
};

pub(super) const UNIT: &str = "__unit__";

/// Words that cannot stand as a record's name in a type string.
fn is_reserved(name: &str) -> bool {
    let words = "unknown string bytes option tuple struct union categorical datetime64 timedelta64";
    words.split(' ').any(|word| word == name) || Dtype::from_number_name(name).is_some()
}

pub(super) fn is_identifier(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_')
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

/// `parameters={...}` for those that the rest of the type string does not show.
fn leftover(element: &Type, shown: &str) -> Option<String> {
    if element.parameters.is_empty() {
        return None;
    }
    let mut rest: Vec<_> =
        element.parameters.iter().filter(|(key, _)| *key != CATEGORICAL && *key != shown).collect();
    if matches!(element.kind, TypeKind::Record(..)) {
        rest.sort_by_key(|(key, _)| *key != RECORD);
    }
    let entry = |(key, value)| format!("{}: {}", JsonString(key), JsonText(value));
    let entries: Vec<_> = rest.into_iter().map(entry).collect();
    (!entries.is_empty()).then(|| format!("parameters={{{}}}", entries.join(", ")))
}

impl Display for Type {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (open, close) =
            if self.is_categorical() { ("categorical[type=", "]") } else { ("", "") };
        let TypeKind::Option(content) = &self.kind else {
            f.write_str(open)?;
            write_plain(self, f)?;
            return f.write_str(close);
        };
        let is_list = matches!(content.kind, TypeKind::List(_) | TypeKind::Regular(..));
        match leftover(self, CATEGORICAL) {
            Some(parameters) => write!(f, "option[{open}{content}{close}, {parameters}]"),
            None if is_list && content.text().is_none() => {
                write!(f, "option[{open}{content}{close}]")
            }
            None => write!(f, "?{open}{content}{close}"),
        }
    }
}

fn write_plain(element: &Type, f: &mut Formatter<'_>) -> fmt::Result {
    let text = element.text().map(|text| if text == Text::String { "string" } else { "bytes" });
    let list = |f: &mut Formatter<'_>, size: &dyn Display, item: &Type| match leftover(
        element,
        CATEGORICAL,
    ) {
        Some(parameters) => write!(f, "[{size} * {item}, {parameters}]"),
        None => write!(f, "{size} * {item}"),
    };
    match (&element.kind, text) {
        (TypeKind::Regular(_, size), Some(text)) => write!(f, "{text}[{size}]"),
        (_, Some(text)) => f.write_str(text),
        (TypeKind::Regular(item, size), _) => list(f, size, item),
        (TypeKind::List(item), _) => list(f, &"var", item),
        (TypeKind::Primitive(dtype), _) => write_primitive(element, *dtype, f),
        (TypeKind::Record(fields, contents), _) => write_record(element, fields, contents, f),
        (TypeKind::Union(branches), _) => {
            f.write_str("union[")?;
            join(f, branches, |f, branch| branch.fmt(f))?;
            leftover(element, CATEGORICAL)
                .map_or(Ok(()), |parameters| write!(f, ", {parameters}"))?;
            f.write_str("]")
        }
        (TypeKind::Unknown | TypeKind::Option(_), _) => match leftover(element, CATEGORICAL) {
            Some(parameters) => write!(f, "unknown[{parameters}]"),
            None => f.write_str("unknown"),
        },
    }
}

fn write_primitive(element: &Type, dtype: Dtype, f: &mut Formatter<'_>) -> fmt::Result {
    if let Some(text) = element.parameters.item_text() {
        return f.write_str(if text == Text::String { "char" } else { "byte" });
    }
    let unit = element.parameters.get(UNIT).map(|unit| format!("unit={}", JsonText(unit)));
    let extras: Vec<_> = unit.into_iter().chain(leftover(element, UNIT)).collect();
    if extras.is_empty() { dtype.fmt(f) } else { write!(f, "{dtype}[{}]", extras.join(", ")) }
}

fn write_record(
    element: &Type,
    fields: &Fields,
    types: &[Type],
    f: &mut Formatter<'_>,
) -> fmt::Result {
    let name =
        element.parameters.record_name().filter(|name| is_identifier(name) && !is_reserved(name));
    let parameters = leftover(element, if name.is_some() { RECORD } else { CATEGORICAL });
    let (open, close) = match (name, fields, &parameters) {
        (Some(_), ..) => ("[", ""),
        (None, Some(_), None) => ("{", "}"),
        (None, None, None) => ("(", ")"),
        (None, Some(_), Some(_)) => ("struct[{", "}"),
        (None, None, Some(_)) => ("tuple[[", "]"),
    };
    write!(f, "{}{open}", name.unwrap_or(""))?;
    join(f, types.iter().enumerate(), |f, (position, field)| {
        match fields.as_ref().and_then(|names| names.get(position)) {
            Some(name) if is_identifier(name) => write!(f, "{name}: {field}"),
            Some(name) => write!(f, "{}: {field}", JsonString(name)),
            None => field.fmt(f),
        }
    })?;
    f.write_str(close)?;
    match parameters {
        Some(parameters) if name.is_some() && types.is_empty() => write!(f, "{parameters}]"),
        Some(parameters) => write!(f, ", {parameters}]"),
        None if name.is_some() => f.write_str("]"),
        None => Ok(()),
    }
}

impl fmt::Debug for Type {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")
    }
}
