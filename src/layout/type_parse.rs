//! Awkward's type strings, read.

use std::str::FromStr;

use serde_json::Value as Json;

use super::{
    Dtype, MAX_NESTING, MAX_VALUES, Parameters, Text, Type, TypeKind, json,
    parameters::{CATEGORICAL, RECORD},
    type_print::UNIT,
};
use crate::{Error, Result};

const MAX_BYTES: usize = 1 << 20;

/// Reads the type of an element, so `3 * int64` is a regular list. For the type of a whole array
/// see [`Type::parse_array`].
impl FromStr for Type {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut parser = Parser::new(text)?;
        let parsed = parser.any_type()?;
        parser.finish(parsed)
    }
}

impl Type {
    /// Reads an array's length, if the string starts with one, and the type of its elements.
    pub fn parse_array(text: &str) -> Result<(Option<usize>, Type)> {
        let mut parser = Parser::new(text)?;
        let length = parser.dimension()?;
        let element = parser.any_type()?;
        parser.finish((length, element))
    }
}

struct Parser<'a> {
    text: &'a str,
    position: usize,
    nesting: usize,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str) -> Result<Self> {
        if text.len() > MAX_BYTES {
            let reason = format!("it has {} bytes, and the limit is {MAX_BYTES}", text.len());
            return Err(Error::new("type string", reason));
        }
        Ok(Self { text: text.trim_start_matches('\u{feff}'), position: 0, nesting: 0 })
    }

    fn finish<T>(mut self, parsed: T) -> Result<T> {
        if self.rest().is_empty() { Ok(parsed) } else { Err(self.expected("the end")) }
    }

    /// What is left after any white space.
    fn rest(&mut self) -> &'a str {
        let rest = self.text[self.position..].trim_start();
        self.position = self.text.len() - rest.len();
        rest
    }

    fn error(&self, reason: impl Into<String>) -> Error {
        let before = &self.text[..self.position];
        let line = before.matches('\n').count() + 1;
        let column = before.chars().rev().take_while(|&character| character != '\n').count() + 1;
        Error::new(format!("type string, line {line}, column {column}"), reason)
    }

    fn expected(&mut self, what: &str) -> Error {
        let found = match self.rest().chars().take(12).collect::<String>() {
            next if next.is_empty() => "the end".to_owned(),
            next => format!("{next:?}"),
        };
        self.error(format!("expected {what}, found {found}"))
    }

    fn eat(&mut self, symbol: &str) -> bool {
        let found = self.rest().starts_with(symbol);
        if found {
            self.position += symbol.len();
        }
        found
    }

    fn expect(&mut self, symbol: &str) -> Result<()> {
        if self.eat(symbol) { Ok(()) } else { Err(self.expected(&format!("'{symbol}'"))) }
    }

    fn take_while(&mut self, wanted: fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|character| !wanted(character)).unwrap_or(rest.len())];
        self.position += taken.len();
        taken
    }

    fn word(&mut self) -> &'a str {
        self.take_while(|character| character.is_ascii_alphanumeric() || character == '_')
    }

    /// Consumes `name =` if that comes next.
    fn eat_keyword(&mut self, name: &str) -> bool {
        let start = self.position;
        let found = self.word() == name && self.eat("=");
        if !found {
            self.position = start;
        }
        found
    }

    fn number(&mut self) -> Result<usize> {
        let digits = self.take_while(|character| character.is_ascii_digit());
        if digits.is_empty() {
            return Err(self.expected("a number"));
        }
        digits.parse().ok().filter(|number| *number <= MAX_VALUES).ok_or_else(|| {
            self.position -= digits.len();
            self.error(format!("the limit for a length is {MAX_VALUES}"))
        })
    }

    /// Consumes `3 *` if a number comes next.
    fn dimension(&mut self) -> Result<Option<usize>> {
        if !self.rest().starts_with(|character: char| character.is_ascii_digit()) {
            return Ok(None);
        }
        let size = self.number()?;
        self.expect("*")?;
        Ok(Some(size))
    }

    fn json(&mut self) -> Result<Json> {
        let mut stream = serde_json::Deserializer::from_str(self.rest()).into_iter::<Json>();
        match stream.next() {
            Some(Ok(value)) => {
                self.position += stream.byte_offset();
                Ok(value)
            }
            Some(Err(error)) => Err(self.error(format!("bad JSON: {}", json::reason(&error)))),
            None => Err(self.expected("JSON")),
        }
    }

    /// Consumes `parameters={...}` if that comes next.
    fn parameters(&mut self) -> Result<Option<Parameters>> {
        if !self.eat_keyword("parameters") {
            return Ok(None);
        }
        let start = self.position;
        let parameters = json::parameters(&self.json()?).map_err(|error| {
            self.position = start;
            self.error(error.reason())
        })?;
        Ok(Some(parameters))
    }

    /// Consumes `]` or `, parameters={...}]`, and adds the parameters to `inner`.
    fn close(&mut self, inner: Type) -> Result<Type> {
        let mut parameters = inner.parameters.clone();
        if self.eat(",") {
            let more = self.parameters()?.ok_or_else(|| self.expected("'parameters='"))?;
            parameters = parameters.union(&more);
        }
        self.expect("]")?;
        Ok(inner.with_parameters(parameters))
    }

    fn any_type(&mut self) -> Result<Type> {
        self.nesting += 1;
        if self.nesting > MAX_NESTING {
            return Err(self.error(format!("the limit for nesting is {MAX_NESTING} levels")));
        }
        let parsed = if let Some(size) = self.dimension()? {
            Type::regular(self.any_type()?, size)
        } else if self.eat("?") {
            option_of(self.any_type()?)
        } else if self.eat("[") {
            // The brackets only carry parameters, so they are no level of their own.
            if self.rest().starts_with('[') {
                return Err(self.expected("a list type"));
            }
            self.nesting -= 1;
            let list = self.any_type()?;
            self.nesting += 1;
            self.close(list)?
        } else if self.eat("(") {
            self.members(")", Some(false))?
        } else if self.eat("{") {
            self.members("}", Some(true))?
        } else {
            self.word_type()?
        };
        self.nesting -= 1;
        Ok(parsed)
    }

    fn word_type(&mut self) -> Result<Type> {
        let start = self.text.len() - self.rest().len();
        let word = self.word();
        if let Some(dtype) = Dtype::from_number_name(word) {
            return self.primitive(dtype);
        }
        if word == "datetime64" || word == "timedelta64" {
            let rest = &self.text[self.position..];
            if rest.starts_with('[') {
                self.position += rest.find(']').map_or(0, |end| end + 1);
            }
            let dtype = self.text[start..self.position].parse().map_err(|error: Error| {
                self.position = start;
                self.error(error.reason())
            })?;
            return self.primitive(dtype);
        }
        if word == "var" && self.eat("*") {
            return Ok(Type::list(self.any_type()?));
        }
        if !word.is_empty() && self.eat("[") {
            return self.bracketed(word);
        }
        let item = |text: Text| Type::from(Dtype::UInt8).with_parameters(text.item_parameters());
        match word {
            "unknown" => Ok(TypeKind::Unknown.into()),
            "string" => Ok(Type::of_text(Text::String, None)),
            "bytes" => Ok(Type::of_text(Text::Bytes, None)),
            "char" => Ok(item(Text::String)),
            "byte" => Ok(item(Text::Bytes)),
            "var" => Err(self.expected("'*'")),
            _ => {
                self.position = start;
                Err(self.expected("a type, such as float64, string, var * T, ?T or {x: T}"))
            }
        }
    }

    /// What follows `word[`.
    fn bracketed(&mut self, word: &str) -> Result<Type> {
        let inner = match word {
            "string" => Type::of_text(Text::String, Some(self.number()?)),
            "bytes" => Type::of_text(Text::Bytes, Some(self.number()?)),
            "option" => option_of(self.any_type()?),
            "categorical" if self.eat_keyword("type") => self.any_type()?.categorical(),
            "categorical" => return Err(self.expected("'type='")),
            "unknown" => return Err(self.error("the type unknown takes no parameters")),
            "tuple" => self.expect("[").and_then(|()| self.members("]", Some(false)))?,
            "struct" => self.expect("{").and_then(|()| self.members("}", Some(true)))?,
            "union" => {
                let tuple = self.members("]", Some(false))?;
                let union = Type::from(TypeKind::Union(tuple.children().to_vec()));
                return Ok(union.with_parameters(tuple.parameters));
            }
            name => {
                let record = self.members("]", None)?;
                let parameters = Parameters::new().with(RECORD, name).union(&record.parameters);
                return Ok(record.with_parameters(parameters));
            }
        };
        self.close(inner)
    }

    fn primitive(&mut self, dtype: Dtype) -> Result<Type> {
        let primitive = Type::from(dtype);
        if !self.eat("[") {
            return Ok(primitive);
        }
        let parameters = if self.eat_keyword("unit") {
            Parameters::new().with(UNIT, self.json()?)
        } else {
            self.parameters()?.ok_or_else(|| self.expected("'parameters='"))?
        };
        self.close(primitive.with_parameters(parameters))
    }

    /// Consumes `name:` if that comes next.
    fn field_name(&mut self) -> Result<Option<String>> {
        let start = self.position;
        let name = if self.rest().starts_with('"') {
            self.json()?.as_str().map(str::to_owned)
        } else {
            Some(self.word().to_owned()).filter(|word| super::type_print::is_identifier(word))
        };
        if name.is_some() && self.eat(":") {
            return Ok(name);
        }
        self.position = start;
        Ok(None)
    }

    /// A record or tuple up to `closer`. Unless `named` says which, its first member does.
    fn members(&mut self, closer: &str, mut named: Option<bool>) -> Result<Type> {
        let (mut names, mut types) = (Vec::new(), Vec::new());
        let mut parameters = Parameters::new();
        while !self.eat(closer) {
            if !types.is_empty() && !self.eat(",") {
                return Err(self.expected(&format!("',' or '{closer}'")));
            }
            if let Some(given) = self.parameters()? {
                parameters = given;
                self.expect(closer)?;
                break;
            }
            if named != Some(false) {
                let name = self.field_name()?;
                if *named.get_or_insert(name.is_some()) && name.is_none() {
                    return Err(self.expected("a field name and ':'"));
                }
                names.extend(name);
            }
            types.push(self.any_type()?);
        }
        let fields = (named == Some(true)).then(|| names.into());
        Ok(Type::from(TypeKind::Record(fields, types)).with_parameters(parameters))
    }
}

/// Only a categorical option prints as an option of a categorical, so that is how it reads.
fn option_of(content: Type) -> Type {
    if !content.is_categorical() {
        return Type::option(content);
    }
    let parameters = content.parameters.clone().without(CATEGORICAL);
    Type::option(content.with_parameters(parameters)).categorical()
}
