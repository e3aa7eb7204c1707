//! The arguments other than arrays: what each may be, how it is drawn, and how Python writes it.
//!
//! A case file can name only these values, so it cannot make the worker run code of its own.

use serde_json::{Value as Json, json};

use crate::{
    generate::Choices,
    layout::{Dtype, Layout, literal::Str},
    model::awkward::{list_depth, records},
    subjects::python::Script,
};

#[derive(Clone, Copy)]
pub(super) struct Parameter {
    pub name: &'static str,
    domain: Domain,
    /// In how many cases of a hundred it is given.
    percent: usize,
}

#[derive(Clone, Copy)]
enum Domain {
    Flag,
    Integer(i64, i64),
    /// Python expressions. Saved cases quote them, so none may be changed or removed.
    Code(&'static [&'static str]),
    Axis {
        may_be_none: bool,
    },
    Dtype,
    /// A field's name, or a list of them that leads into nested records.
    Path,
    Text(&'static [&'static str]),
    /// Set by the operation's own `draw`.
    Custom(fn(&Json, &[Layout]) -> Option<String>),
}

const fn parameter(name: &'static str, domain: Domain, percent: usize) -> Parameter {
    Parameter { name, domain, percent }
}

pub(super) const fn flag(name: &'static str) -> Parameter {
    parameter(name, Domain::Flag, 50)
}

pub(super) const fn integer(name: &'static str, least: i64, most: i64) -> Parameter {
    parameter(name, Domain::Integer(least, most), 90)
}

pub(super) const fn code(name: &'static str, choices: &'static [&'static str]) -> Parameter {
    parameter(name, Domain::Code(choices), 90)
}

/// One of the scalars, lists and records that the model knows.
pub(super) const fn constant(name: &'static str) -> Parameter {
    parameter(name, Domain::Code(super::constants::CODES), 100)
}

pub(super) const fn text(name: &'static str, choices: &'static [&'static str]) -> Parameter {
    parameter(name, Domain::Text(choices), 100)
}

pub(super) const fn dtype(name: &'static str) -> Parameter {
    parameter(name, Domain::Dtype, 100)
}

pub(super) const fn path(name: &'static str) -> Parameter {
    parameter(name, Domain::Path, 100)
}

pub(super) const fn custom(
    name: &'static str,
    render: fn(&Json, &[Layout]) -> Option<String>,
) -> Parameter {
    parameter(name, Domain::Custom(render), 0)
}

pub(super) const AXIS: Parameter = parameter("axis", Domain::Axis { may_be_none: false }, 95);
pub(super) const AXIS_OR_NONE: Parameter =
    parameter("axis", Domain::Axis { may_be_none: true }, 95);

/// An axis that the array has, from either end, and now and then one that it lacks.
fn draw_axis(array: &Layout, choices: &mut Choices<'_>) -> i64 {
    let (shallowest, deepest) = list_depth(&array.element_type());
    let reach = choices.weighted(&[(22, shallowest), (2, deepest), (1, deepest + 1)]);
    let axis = choices.up_to(reach) as i64;
    if choices.chance(40) { axis - reach as i64 - 1 } else { axis }
}

fn draw_path(array: &Layout, choices: &mut Choices<'_>) -> Vec<String> {
    let (mut element, mut path) = (array.element_type(), Vec::new());
    loop {
        element = records::innermost(&element);
        let names = records::names_of(&element);
        if names.is_empty() || choices.chance(8) {
            return if path.is_empty() { vec!["x".to_owned()] } else { path };
        }
        let position = choices.up_to(names.len() - 1);
        path.push(names[position].clone());
        element = element.children()[position].clone();
        if !choices.chance(60) {
            return path;
        }
    }
}

impl Parameter {
    pub const fn seldom(self) -> Self {
        Self { percent: 15, ..self }
    }

    pub const fn often(self) -> Self {
        Self { percent: 85, ..self }
    }

    pub const fn sometimes(self) -> Self {
        Self { percent: 40, ..self }
    }

    /// The Python expressions that it may be.
    pub fn codes(&self) -> &'static [&'static str] {
        if let Domain::Code(codes) = self.domain { codes } else { &[] }
    }

    /// What stands in its place in a template when it is not given.
    pub fn simplest(&self) -> Json {
        match self.domain {
            Domain::Flag | Domain::Custom(_) => false.into(),
            Domain::Integer(least, most) => 0.clamp(least, most).into(),
            Domain::Code(choices) | Domain::Text(choices) => choices[0].into(),
            Domain::Axis { .. } => 0.into(),
            Domain::Dtype => "int64".into(),
            Domain::Path => "x".into(),
        }
    }

    /// Whether it is an axis of `None`, where only a number is documented.
    pub fn is_undocumented(&self, value: &Json) -> bool {
        matches!(self.domain, Domain::Axis { may_be_none: false }) && value == "None"
    }

    pub fn draw(&self, array: &Layout, choices: &mut Choices<'_>) -> Option<Json> {
        if !choices.chance(self.percent) {
            return None;
        }
        Some(match self.domain {
            Domain::Flag => choices.chance(50).into(),
            Domain::Integer(least, most) => {
                (least + choices.up_to((most - least) as usize) as i64).into()
            }
            Domain::Code(all) | Domain::Text(all) => choices.pick(all).into(),
            Domain::Axis { may_be_none } if choices.chance(if may_be_none { 25 } else { 2 }) => {
                "None".into()
            }
            Domain::Axis { .. } => draw_axis(array, choices).into(),
            Domain::Dtype => {
                let has_times = choices.chance(10);
                let all: Vec<_> =
                    Dtype::all().filter(|dtype| dtype.is_temporal() == has_times).collect();
                choices.pick(&all).to_string().into()
            }
            Domain::Path => match &draw_path(array, choices)[..] {
                [name] => json!(name),
                path => json!(path),
            },
            Domain::Custom(_) => return None,
        })
    }

    pub fn render(&self, value: &Json, arrays: &[Layout]) -> Result<String, String> {
        let quoted = |text: &Json| text.as_str().map(|text| Str(text).to_string());
        let rendered = match (self.domain, value) {
            (Domain::Flag, Json::Bool(truth)) => {
                Some(if *truth { "True" } else { "False" }.to_owned())
            }
            (Domain::Integer(least, most), _) => value
                .as_i64()
                .filter(|number| (least..=most).contains(number))
                .map(|number| number.to_string()),
            (Domain::Code(choices), Json::String(code)) if choices.contains(&code.as_str()) => {
                let lacks_array = Script::NAMES[arrays.len().min(3)..3].contains(&code.as_str());
                (!lacks_array)
                    .then(|| code.replace("$*", &Script::NAMES[..arrays.len()].join(", ")))
            }
            (Domain::Axis { .. }, _) if value == "None" => Some("None".to_owned()),
            (Domain::Axis { .. }, _) => {
                value.as_i64().filter(|axis| axis.unsigned_abs() < 100).map(|axis| axis.to_string())
            }
            (Domain::Dtype, Json::String(name)) => name.parse::<Dtype>().ok().and(quoted(value)),
            (Domain::Path, Json::Array(names)) if !names.is_empty() => {
                let names = names.iter().map(quoted).collect::<Option<Vec<_>>>();
                names.map(|names| format!("({},)", names.join(", ")))
            }
            (Domain::Path | Domain::Text(_), _) => quoted(value),
            (Domain::Custom(render), _) => render(value, arrays),
            _ => None,
        };
        rendered.ok_or_else(|| format!("the argument {} cannot be {value}", self.name))
    }
}
