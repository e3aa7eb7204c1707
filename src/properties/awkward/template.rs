//! Fills an operation's template with the arguments of a case.

use serde_json::{Map, Value as Json};

use super::{operation::Operation, parameter::Parameter};
use crate::{layout::Layout, subjects::python::Script};

/// What a second opinion changes in a call.
#[derive(Clone, Copy, Default)]
pub(super) struct Changes<'a> {
    /// Python that stands for the axis.
    pub axis: Option<&'a str>,
    /// Further arguments of the last call, each after a comma.
    pub keywords: &'a str,
}

impl Operation {
    pub fn render(
        &self,
        template: &'static str,
        arrays: &[Layout],
        arguments: &Map<String, Json>,
        changes: Changes<'_>,
    ) -> Result<String, String> {
        let find = |name: &str| {
            let found = self.parameters.iter().find(|parameter| parameter.name == name);
            found.ok_or_else(|| format!("{} has no argument {name:?}", self.name))
        };
        arguments.keys().try_for_each(|name| find(name).map(drop))?;
        let given =
            |parameter: &Parameter| arguments.get(parameter.name).filter(|value| !value.is_null());
        let keyword = |parameter: &Parameter| match (given(parameter), changes.axis) {
            (Some(_), Some(axis)) if parameter.name == "axis" => Ok(format!(", axis={axis}")),
            (Some(value), _) => {
                Ok(format!(", {}={}", parameter.name, parameter.render(value, arrays)?))
            }
            (None, _) => Ok::<_, String>(String::new()),
        };
        let name_in = |piece: &'static str| {
            let piece = piece.trim_start_matches('?');
            piece
                .split(|letter: char| !letter.is_alphanumeric() && letter != '_')
                .next()
                .unwrap_or("")
        };
        let mut pieces = template.split('$');
        let mut code = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces.clone() {
            let name = name_in(piece);
            let (text, length) = if piece.starts_with('*') {
                (Script::NAMES[..arrays.len()].join(", "), 1)
            } else if piece.starts_with("..") {
                let is_placed = |parameter: &&Parameter| {
                    pieces.clone().any(|piece| name_in(piece) == parameter.name)
                };
                let others = self.parameters.iter().filter(|parameter| !is_placed(parameter));
                (others.map(keyword).collect::<Result<_, _>>()?, 2)
            } else if piece.starts_with('?') {
                (keyword(find(name)?)?, 1 + name.len())
            } else {
                let parameter = find(name)?;
                (
                    parameter.render(given(parameter).unwrap_or(&parameter.simplest()), arrays)?,
                    name.len(),
                )
            };
            code = code + &text + &piece[length..];
        }
        if code.ends_with(')') {
            code.insert_str(code.len() - 1, changes.keywords);
        }
        Ok(code)
    }
}
