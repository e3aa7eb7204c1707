//! One operation, described once: for drawing, running, judging and printing.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value as Json};

use super::{
    draw::{self, Draw},
    inputs::Inputs,
    operand::Operand,
    parameter::Parameter,
    template::Changes,
    tiling::{Tiles, Tiling},
};
use crate::{
    findings::{Stop, Verdict},
    layout::Layout,
    model::awkward::{Expected, axes::Names},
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
    /// What each array is given as, if some are not an `ak.Array`.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(super) given_as: Vec<Operand>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) tiling: Option<Tiling>,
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
        /// So many tiled rows cost as much as the call.
        const ROWS: f64 = 400.0;
        let mut passes = 1.0 + self.tiling.map_or(0.0, |tiling| tiling.length as f64 / ROWS);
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
    /// The result has the arrays' `attrs` and `behavior`.
    Attrs,
    /// The result has the `attrs` and `behavior` that the call is given.
    GivenAttrs,
    /// With `highlevel=False`, the result is a layout with the same values.
    LowLevel,
    /// An axis can be given by its name, and the result has the names that it should.
    NamedAxes,
    /// The same where only the first of several arrays has names.
    FirstNamedAxes,
}

/// Where the `attrs`, `behavior` and named axes of a result come from.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Carries {
    pub from_inputs: bool,
    /// Whether the last call takes `highlevel`, `behavior` and `attrs`.
    pub from_keywords: bool,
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
    pub model: Option<fn(&Inputs<'_>) -> Expected>,
    /// A template for the same call in NumPy or PyArrow, which the model may ask about plain leaves.
    pub reference: &'static str,
    /// If it is not what [`Operation::carries`] takes from the name.
    carries: Option<Carries>,
    /// The names of the result's axes from those of the first array, if that is documented.
    pub axes: fn(&Inputs<'_>, Names) -> Option<Names>,
    pub tiles: Tiles,
    /// Whether it takes an `ak.Record`, and gives what an array of that one row would hold.
    pub takes_record: bool,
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
    /// The function that each of the last lines calls, if they differ.
    pub steps: &'static [&'static str],
    pub is_round_trip: bool,
    /// Whether it takes Python's lists, NumPy's arrays and layouts for arrays, if it is a function.
    pub converts_arguments: bool,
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
        reference: "",
        carries: None,
        axes: |_, names| Some(names),
        tiles: Tiles::All,
        takes_record: false,
        requires: |_| true,
        arity: (1, 1),
        refusals: &[],
        has_twin: true,
        has_typetracer: true,
        rounds: false,
        is_undefined: None,
        steps: &[],
        is_round_trip: false,
        converts_arguments: true,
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

    pub const fn model(self, model: fn(&Inputs<'_>) -> Expected) -> Self {
        Self { model: Some(model), ..self }
    }

    pub const fn reference(self, reference: &'static str) -> Self {
        Self { reference, ..self }
    }

    pub const fn axes(self, axes: fn(&Inputs<'_>, Names) -> Option<Names>) -> Self {
        Self { axes, ..self }
    }

    pub const fn tiling(self, tiles: Tiles) -> Self {
        Self { tiles, ..self }
    }

    pub const fn taking_records(self) -> Self {
        Self { takes_record: true, ..self }
    }

    pub const fn carrying(self, from_inputs: bool, from_keywords: bool) -> Self {
        Self { carries: Some(Carries { from_inputs, from_keywords }), ..self }
    }

    /// For a function whose result is no `ak.Array`.
    pub const fn bare(self) -> Self {
        self.carrying(false, false)
    }

    pub fn carries(&self) -> Carries {
        let is_function = self.name.starts_with("ak.");
        let is_method =
            ["__getitem__", "__setitem__", "__array_"].iter().any(|name| self.name.contains(name));
        let from_inputs = is_function && self.steps.is_empty() || is_method;
        self.carries.unwrap_or(Carries { from_inputs, from_keywords: is_function })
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

    /// A failure is charged to the step that it is in.
    pub const fn in_steps(self, steps: &'static [&'static str]) -> Self {
        Self { steps, has_typetracer: false, ..self }
    }

    /// For a result that is like the input.
    pub const fn round_trip(self, steps: &'static [&'static str]) -> Self {
        Self { is_round_trip: true, ..self.in_steps(steps) }
    }

    pub const fn taking_only_arrays(self) -> Self {
        Self { converts_arguments: false, ..self }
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

    pub fn has(&self, opinion: SecondOpinion) -> bool {
        match opinion {
            SecondOpinion::Twin | SecondOpinion::DirtyMemory => self.has_twin,
            SecondOpinion::Typetracer => self.has_typetracer,
            SecondOpinion::SecondTrip => self.is_round_trip,
            SecondOpinion::Attrs | SecondOpinion::NamedAxes => self.carries().from_inputs,
            SecondOpinion::FirstNamedAxes => self.carries().from_inputs && self.arity.1 > 1,
            SecondOpinion::GivenAttrs | SecondOpinion::LowLevel => self.carries().from_keywords,
        }
    }

    /// The name that its failures have.
    pub fn function(&self) -> &'static str {
        self.name.split(' ').next().unwrap_or(self.name)
    }

    /// Adds the call to `script`, whose arrays it takes.
    pub fn extend(
        &self,
        mut script: Script,
        arguments: &Map<String, Json>,
        changes: Changes<'_>,
    ) -> Verdict<Script> {
        let (arrays, (fewest, most)) = (&script.arrays, self.arity);
        if !(fewest..=most).contains(&arrays.len()) || !(self.requires)(arrays) {
            return Err(Stop::NotApplicable(format!("{} does not take these arrays", self.name)));
        }
        let code =
            self.render(self.template, arrays, arguments, changes).map_err(Stop::NotApplicable)?;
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
}
