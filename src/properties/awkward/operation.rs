//! One operation, described once: for drawing, running, judging and printing.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value as Json};

use super::{
    draw::{self, Draw},
    inputs::Inputs,
    parameter::Parameter,
};
use crate::{
    findings::{Stop, Verdict},
    layout::Layout,
    model::awkward::Answer,
    subjects::python::Script,
};

/// The options of every `awkward_*` case.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Invocation {
    pub(super) operation: String,
    /// `null` leaves an argument out.
    #[serde(default)]
    pub(super) arguments: Map<String, Json>,
    /// Whether the arrays come through `ak.from_buffers` with every buffer and length unread.
    #[serde(default)]
    pub(super) lazy: bool,
    #[serde(default)]
    pub(super) also: Option<SecondOpinion>,
    /// Further operations, each on the result of the one before.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(super) then: Vec<Invocation>,
}

impl Invocation {
    /// Its cost, relative to a plain call.
    pub(super) fn passes(&self) -> f64 {
        /// The trip through `ak.from_buffers` costs as much as the call.
        const LAZY: f64 = 1.0;
        /// A second call, whose result is often not read in full.
        const SECOND_OPINION: f64 = 0.8;
        let mut passes = 1.0;
        if self.lazy {
            passes += LAZY;
        }
        if self.also.is_some() {
            passes += SECOND_OPINION;
        }
        passes + self.then.iter().map(Self::passes).sum::<f64>()
    }
}

/// The oracles that cost a second call, of which a case has at most one.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum SecondOpinion {
    /// The packed, eager twins give the same result.
    Twin,
    /// Arrays without data give the same type.
    Typetracer,
    /// The result of a round trip survives another unchanged.
    SecondTrip,
    /// Other bytes in uninitialised memory change nothing.
    DirtyMemory,
}

#[derive(Clone, Copy)]
pub(super) struct Operation {
    /// Case files name it. What follows a space tells apart forms of one function.
    pub name: &'static str,
    /// Python whose last line is an expression. `$*` stands for all the arrays, `$x` for argument
    /// `x`, `$?x` for `, x=...` if that is given, and `$..` for the same of all others.
    pub template: &'static str,
    pub draw: fn(&mut Draw<'_, '_>),
    pub parameters: &'static [Parameter],
    pub model: Option<fn(&Inputs<'_>) -> Option<Answer>>,
    /// What the template needs of the arrays, beyond their number.
    pub requires: fn(&[Layout]) -> bool,
    pub arity: (usize, usize),
    /// Parts of messages with which it declines, beyond those that any operation may use.
    pub refusals: &'static [&'static str],
    pub has_twin: bool,
    pub has_typetracer: bool,
    /// Whether twins may differ by rounding.
    pub rounds: bool,
    /// Whether C leaves the values of this call undefined, so that twins may differ.
    pub is_undefined: Option<fn(&Inputs<'_>) -> bool>,
    /// For a round trip, the function that each of the last lines calls.
    pub steps: &'static [&'static str],
    /// Whether the result is a `dict` of claims, each of which can be wrong on its own.
    pub makes_claims: bool,
    /// Whether the code calls another library, which may raise about what Awkward gives it.
    pub calls_others: bool,
    /// Whether the code writes to the file `path`.
    pub uses_file: bool,
}

pub(super) const fn operation(name: &'static str, template: &'static str) -> Operation {
    Operation {
        name,
        template,
        draw: draw::any,
        parameters: &[],
        model: None,
        requires: |_| true,
        arity: (1, 1),
        refusals: &[],
        has_twin: true,
        has_typetracer: true,
        rounds: false,
        is_undefined: None,
        steps: &[],
        makes_claims: false,
        calls_others: false,
        uses_file: false,
    }
}

/// `name(a, ...)`, with the arguments given in place and then those by keyword.
macro_rules! call {
    ($name:literal $(, $argument:literal)*) => {
        $crate::properties::awkward::operation::operation(
            $name,
            concat!($name, "(a" $(, ", ", $argument)*, "$..)"),
        )
    };
}
pub(super) use call;

impl Operation {
    pub const fn named(self, name: &'static str) -> Self {
        Self { name, ..self }
    }

    pub const fn on(self, draw: fn(&mut Draw<'_, '_>)) -> Self {
        Self { draw, ..self }
    }

    pub const fn with(self, parameters: &'static [Parameter]) -> Self {
        Self { parameters, ..self }
    }

    pub const fn model(self, model: fn(&Inputs<'_>) -> Option<Answer>) -> Self {
        Self { model: Some(model), ..self }
    }

    pub const fn requires(self, requires: fn(&[Layout]) -> bool) -> Self {
        Self { requires, ..self }
    }

    pub const fn arrays(self, fewest: usize, most: usize) -> Self {
        Self { arity: (fewest, most), ..self }
    }

    pub const fn refusing(self, refusals: &'static [&'static str]) -> Self {
        Self { refusals, ..self }
    }

    /// For a result that describes the layout, or depends on it as documented.
    pub const fn shows_layout(self) -> Self {
        Self { has_twin: false, ..self }
    }

    /// For a call that needs the data, or whose type depends on it.
    pub const fn needs_data(self) -> Self {
        Self { has_typetracer: false, ..self }
    }

    pub const fn undefined_if(self, is_undefined: fn(&Inputs<'_>) -> bool) -> Self {
        Self { is_undefined: Some(is_undefined), ..self }
    }

    pub const fn rounds(self) -> Self {
        Self { rounds: true, ..self }
    }

    /// For a result that is like the input. A failure is charged to the step that it is in.
    pub const fn round_trip(self, steps: &'static [&'static str]) -> Self {
        Self { steps, has_typetracer: false, ..self }
    }

    pub const fn making_claims(self) -> Self {
        Self { makes_claims: true, ..self }
    }

    pub const fn calling_others(self) -> Self {
        Self { calls_others: true, ..self }
    }

    pub const fn with_file(self) -> Self {
        Self { uses_file: true, ..self }
    }

    pub fn is_round_trip(&self) -> bool {
        !self.steps.is_empty()
    }

    /// The name that its failures have.
    pub fn function(&self) -> &'static str {
        self.name.split(' ').next().unwrap_or(self.name)
    }

    /// Adds the call to `script`, whose arrays it takes.
    pub fn extend(&self, mut script: Script, arguments: &Map<String, Json>) -> Verdict<Script> {
        let (arrays, (fewest, most)) = (&script.arrays, self.arity);
        if !(fewest..=most).contains(&arrays.len()) || !(self.requires)(arrays) {
            return Err(Stop::NotApplicable(format!("{} does not take these arrays", self.name)));
        }
        let code = self.render(arrays, arguments).map_err(Stop::NotApplicable)?;
        if self.calls_others {
            script = script.calling_others();
        }
        if self.uses_file {
            script = script.with_file();
        }
        let count = code.lines().count();
        for (position, line) in code.lines().enumerate() {
            let step = (position + self.steps.len()).checked_sub(count);
            let function = step.map_or(self.function(), |step| self.steps[step]);
            let assignment = if position + 1 == count { "result = " } else { "" };
            script = script.then(function, &format!("{assignment}{line}"));
        }
        Ok(script)
    }

    fn render(&self, arrays: &[Layout], arguments: &Map<String, Json>) -> Result<String, String> {
        let find = |name: &str| {
            let found = self.parameters.iter().find(|parameter| parameter.name == name);
            found.ok_or_else(|| format!("{} has no argument {name:?}", self.name))
        };
        arguments.keys().try_for_each(|name| find(name).map(drop))?;
        let given =
            |parameter: &Parameter| arguments.get(parameter.name).filter(|value| !value.is_null());
        let keyword = |parameter: &Parameter| match given(parameter) {
            Some(value) => Ok(format!(", {}={}", parameter.name, parameter.render(value, arrays)?)),
            None => Ok::<_, String>(String::new()),
        };
        let name_in = |piece: &'static str| {
            let piece = piece.trim_start_matches('?');
            piece
                .split(|letter: char| !letter.is_alphanumeric() && letter != '_')
                .next()
                .unwrap_or("")
        };
        let mut pieces = self.template.split('$');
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
        Ok(code)
    }
}
