//! Targets that are a table of kernels. An entry says what to draw, and plans the call and its answer.

mod aggregate;
mod arith;
mod array;
mod batch;
mod bits;
mod coalescer;
mod compare;
mod date_part;
mod drawing;
mod elementwise;
mod expected;
mod given;
mod merge;
mod patterns;
mod schemas;
mod spellings;
mod string;
mod text;

use std::marker::PhantomData;

use arbitrary::Unstructured;
use arrow::array::ArrayRef;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value as Json};

pub(super) use self::expected::Expected;
use self::{drawing::Drawing, given::Given};
use super::{
    arrow_call, input,
    invocation::Invocation,
    oracle,
    program::{Program, built},
    tiling,
};
use crate::{
    Result,
    findings::{Failure, Reproducer, Verdict},
    generate::Choices,
    properties::{Case, Property},
};

pub(crate) struct Kernel {
    /// Case files keep it.
    name: &'static str,
    draw: fn(&mut Drawing<'_, '_>),
    plan: fn(&Given<'_>) -> Verdict<Plan>,
}

const fn kernel(
    name: &'static str,
    draw: fn(&mut Drawing<'_, '_>),
    plan: fn(&Given<'_>) -> Verdict<Plan>,
) -> Kernel {
    Kernel { name, draw, plan }
}

/// A call whose result is one array, whatever the function returns, and what that must hold.
struct Plan {
    call: Invocation<ArrayRef>,
    expected: Expected,
}

impl Plan {
    /// There is no call if the arrays have types that the kernel is not compiled for.
    fn new(call: impl Into<Option<Invocation<ArrayRef>>>, expected: Expected) -> Verdict<Self> {
        Ok(Self { call: call.into().ok_or_else(given::other_types)?, expected })
    }
}

pub(crate) trait Family {
    const TARGET: &'static str;
    const SUMMARY: &'static str;
    const TABLES: &'static [&'static [Kernel]];
    const NAMES: &'static [&'static str];
}

const fn count(mut tables: &[&[Kernel]]) -> usize {
    let mut count = 0;
    while let [table, rest @ ..] = tables {
        (count, tables) = (count + table.len(), rest);
    }
    count
}

const fn names<const COUNT: usize>(mut tables: &[&[Kernel]]) -> [&'static str; COUNT] {
    let (mut names, mut at) = ([""; COUNT], 0);
    while let [table, rest @ ..] = tables {
        let mut kernels = *table;
        while let [kernel, others @ ..] = kernels {
            names[at] = kernel.name;
            (at, kernels) = (at + 1, others);
        }
        tables = rest;
    }
    names
}

macro_rules! families {
    ($($family:ident = $target:literal, $summary:literal, $tables:expr;)+) => {$(
        pub(crate) struct $family;

        impl Family for $family {
            const TARGET: &'static str = $target;
            const SUMMARY: &'static str = $summary;
            const TABLES: &'static [&'static [Kernel]] = &$tables;
            const NAMES: &'static [&'static str] = &names::<{ count(&$tables) }>(&$tables);
        }
    )+};
}

families! {
    Arith = "arrow_arith", "Arithmetic, logic, aggregates and the parts of dates agree with plain values",
        [arith::KERNELS, elementwise::KERNELS, aggregate::KERNELS, date_part::KERNELS];
    Strings = "arrow_string", "The kernels on strings agree with plain strings", [string::KERNELS, patterns::KERNELS];
    Compare = "arrow_compare", "Comparisons and partitions follow the order of the values", [compare::KERNELS];
    Merge = "arrow_merge", "What copies rows from several arrays, builders too, gives the rows that were asked for", [merge::KERNELS];
    Arrays = "arrow_array", "An array's nulls, its garbage collection and operations on its bits follow its values", [array::KERNELS, bits::KERNELS];
    Batches = "arrow_batch", "Operations on whole batches and schemas keep the rows and the fields", [batch::KERNELS, coalescer::KERNELS];
    Text = "arrow_text", "Values are parsed from text and printed as documented", [text::KERNELS];
}

pub(crate) struct Kernels<F>(PhantomData<F>);

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Options {
    operation: String,
    /// One that is missing is 0, false or empty. Positions wrap around.
    arguments: Map<String, Json>,
    /// Tiles the arrays to this length.
    #[serde(skip_serializing_if = "Option::is_none")]
    rows: Option<usize>,
}

impl<F: Family> Kernels<F> {
    fn all() -> impl Iterator<Item = &'static Kernel> {
        F::TABLES.iter().copied().flatten()
    }

    fn find(case: &Case<Options>) -> Verdict<&'static Kernel> {
        let kernel = Self::all().find(|kernel| kernel.name == case.options.operation);
        kernel.ok_or_else(|| input::not_applicable("there is no such operation"))
    }
}

impl<F: Family> Property for Kernels<F> {
    const TARGET: &'static str = F::TARGET;
    const SUMMARY: &'static str = F::SUMMARY;
    const OPERATIONS: &'static [&'static str] = F::NAMES;

    type Options = Options;

    fn draw(u: &mut Unstructured<'_>) -> Case<Options> {
        // A table first, so that a kernel with many types is not lost among simple ones.
        let kernel = Choices::read(u, |choices| {
            let table = choices.pick(F::TABLES);
            &table[choices.up_to(table.len() - 1)]
        });
        let mut drawing = Drawing::new(u);
        (kernel.draw)(&mut drawing);
        drawing.finish(kernel.name)
    }

    fn passes(case: &Case<Options>) -> f64 {
        tiling::passes(case.options.rows)
    }

    fn check(case: &Case<Options>) -> Verdict {
        let (kernel, given) = (Self::find(case)?, Given::new(case));
        let (call, plan) = (arrow_call(kernel.name), (kernel.plan)(&given)?);
        let outcome = oracle::outcome(call, &plan.call.run);
        let verdict = outcome.and_then(|outcome| plan.expected.judge(call, outcome));
        input::blame(oracle::noted(verdict, &plan.expected.notes), &given.inputs())
    }

    fn reproducer(case: &Case<Options>, failure: &Failure) -> Result<Reproducer> {
        let (kernel, mut program) = (built(Self::find(case))?, Program::new(failure));
        let plan = built((kernel.plan)(&Given::new(case)))?;
        plan.expected.write(&plan.call, failure, &mut program);
        let name = kernel.name.to_lowercase().replace("::", "_").replace(' ', "_");
        Ok(program.finish(&format!("{name}_follows_the_values")))
    }

    fn operation(case: &Case<Options>) -> &'static str {
        Self::find(case).map_or(F::NAMES[0], |kernel| kernel.name)
    }

    fn subjects() -> Result<Vec<String>> {
        super::arrow_version()
    }
}
