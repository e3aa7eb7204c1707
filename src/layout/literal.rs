//! Numbers, strings and JSON, spelled as Python spells them. All output is one line of ASCII.

use std::fmt::{self, Display, Formatter, Write};

use serde_json::Value as Json;

/// Writes `items` with a comma and a space between them.
pub(crate) fn join<T>(
    f: &mut Formatter<'_>,
    items: impl IntoIterator<Item = T>,
    mut write: impl FnMut(&mut Formatter<'_>, T) -> fmt::Result,
) -> fmt::Result {
    for (position, item) in items.into_iter().enumerate() {
        if position > 0 {
            f.write_str(", ")?;
        }
        write(f, item)?;
    }
    Ok(())
}

/// Writes `items` as a list in brackets.
pub(crate) fn list<T: Display>(
    f: &mut Formatter<'_>,
    items: impl IntoIterator<Item = T>,
) -> fmt::Result {
    f.write_char('[')?;
    join(f, items, |f, item| item.fmt(f))?;
    f.write_char(']')
}

/// `True` or `False`.
pub(crate) fn boolean(truth: bool) -> &'static str {
    if truth { "True" } else { "False" }
}

/// A float as `repr` prints it.
pub(crate) struct Float(pub f64);

impl Display for Float {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self(number) = *self;
        if number.is_nan() {
            return f.write_str("nan");
        }
        if number == 0.0 || number.is_infinite() || (1e-4..1e16).contains(&number.abs()) {
            return write!(f, "{number:?}");
        }
        let scientific = format!("{number:e}");
        let (digits, exponent) = scientific.split_once('e').ok_or(fmt::Error)?;
        write!(f, "{digits}e{:+03}", exponent.parse::<i32>().map_err(|_| fmt::Error)?)
    }
}

fn escape(f: &mut Formatter<'_>, character: char) -> fmt::Result {
    match character {
        '\'' | '\\' => write!(f, "\\{character}"),
        '\n' => f.write_str("\\n"),
        ' '..='~' => f.write_char(character),
        '\0'..='\u{ff}' => write!(f, "\\x{:02x}", character as u32),
        '\u{100}'..='\u{ffff}' => write!(f, "\\u{:04x}", character as u32),
        _ => write!(f, "\\U{:08x}", character as u32),
    }
}

/// A `str` literal. Bytes that are not UTF-8 become surrogates, as they do in Awkward.
pub(crate) struct Str<T>(pub T);

impl<T: AsRef<[u8]>> Display for Str<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_char('\'')?;
        for chunk in self.0.as_ref().utf8_chunks() {
            chunk.valid().chars().try_for_each(|character| escape(f, character))?;
            chunk.invalid().iter().try_for_each(|byte| write!(f, "\\udc{byte:02x}"))?;
        }
        f.write_char('\'')
    }
}

/// A `bytes` literal.
pub(crate) struct Bytes<'a>(pub &'a [u8]);

impl Display for Bytes<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("b'")?;
        self.0.iter().try_for_each(|&byte| escape(f, byte.into()))?;
        f.write_char('\'')
    }
}

/// A string as `json.dumps` prints it.
pub(crate) struct JsonString<'a>(pub &'a str);

impl Display for JsonString<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for unit in self.0.encode_utf16() {
            match unit {
                0x22 | 0x5c => write!(f, "\\{}", unit as u8 as char),
                0x08 => f.write_str("\\b"),
                0x09 => f.write_str("\\t"),
                0x0a => f.write_str("\\n"),
                0x0c => f.write_str("\\f"),
                0x0d => f.write_str("\\r"),
                0x20..=0x7e => f.write_char(unit as u8 as char),
                _ => write!(f, "\\u{unit:04x}"),
            }?;
        }
        f.write_char('"')
    }
}

/// JSON as `json.dumps` prints it.
pub(crate) struct JsonText<'a>(pub &'a Json);

impl Display for JsonText<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.0 {
            Json::Number(number) if number.is_f64() => {
                Float(number.as_f64().ok_or(fmt::Error)?).fmt(f)
            }
            Json::String(text) => JsonString(text).fmt(f),
            Json::Array(items) => list(f, items.iter().map(Self)),
            Json::Object(entries) => {
                f.write_char('{')?;
                join(f, entries, |f, (key, value)| {
                    write!(f, "{}: {}", JsonString(key), Self(value))
                })?;
                f.write_char('}')
            }
            other => write!(f, "{other}"),
        }
    }
}

/// JSON as the Python literal of the same value.
pub(crate) struct PythonJson<'a>(pub &'a Json);

impl Display for PythonJson<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.0 {
            Json::Null => f.write_str("None"),
            Json::Bool(truth) => f.write_str(boolean(*truth)),
            Json::Number(_) => JsonText(self.0).fmt(f),
            Json::String(text) => Str(text).fmt(f),
            Json::Array(items) => list(f, items.iter().map(Self)),
            Json::Object(entries) => {
                f.write_char('{')?;
                join(f, entries, |f, (key, value)| write!(f, "{}: {}", Str(key), Self(value)))?;
                f.write_char('}')
            }
        }
    }
}
