//! The kernels that pick rows. Each row of a result must be the row that was asked for.

mod kernels;
mod plan;

use arbitrary::Unstructured;
use arrow::datatypes::DataType;
use serde::{Deserialize, Serialize};

use self::plan::Plan;
use super::{
    arrow_call, input,
    mask::Mask,
    oracle,
    program::{self, Program, built},
    settings::{choice, maybe, several},
    tiling,
};
use crate::{
    Result,
    findings::{Failure, Reproducer, Verdict},
    generate::Choices,
    layout::Value,
    properties::{Case, Property},
    subjects::arrow::draw::Palette,
};

pub(crate) struct ArrowSelect;

#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Kernel {
    #[default]
    Slice,
    Take,
    Filter,
    Concat,
    Interleave,
    Zip,
    Nullif,
}

choice!(IndexType for DataType {
    8 Uint32 = DataType::UInt32,
    2 Uint64 = DataType::UInt64,
    2 Int32 = DataType::Int32,
    2 Int64 = DataType::Int64,
    1 Uint8 = DataType::UInt8,
    1 Int8 = DataType::Int8,
    1 Uint16 = DataType::UInt16,
    1 Int16 = DataType::Int16,
});

/// Each kernel ignores the options of the others. Positions wrap around.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Options {
    kernel: Kernel,
    /// For `slice`.
    offset: usize,
    length: usize,
    /// For `take`, and for `interleave`, which counts through all arrays and skips the nulls.
    indices: Vec<Option<usize>>,
    /// For `take`.
    index_type: IndexType,
    index_under_nulls: u8,
    check_bounds: bool,
    /// For `filter`, `zip` and `nullif`.
    mask: Mask,
    /// For `filter`.
    optimize: bool,
    /// For `zip`: whether a side is just its first row.
    scalar_truthy: bool,
    scalar_falsy: bool,
    /// Tiles the arrays and the indices to this length.
    #[serde(skip_serializing_if = "Option::is_none")]
    rows: Option<usize>,
}

impl Options {
    fn draw(choices: &mut Choices<'_>) -> Self {
        use Kernel::*;
        let kernel = choices.weighted(&[
            (1, Slice),
            (4, Take),
            (3, Filter),
            (4, Concat),
            (4, Interleave),
            (3, Zip),
            (2, Nullif),
        ]);
        let mut options = Self { kernel, ..Self::default() };
        if kernel == Slice {
            (options.offset, options.length) = (choices.up_to(70), choices.up_to(70));
        }
        if matches!(kernel, Take | Interleave) {
            let (present, most) = (choices.pick(&[100, 75]), choices.pick(&[6, 6, 20, 70]));
            options.indices = several(most, choices, |choices| {
                maybe(present, choices, |choices| choices.up_to(255))
            });
        }
        if kernel == Take {
            options.index_type = IndexType::draw(choices);
            options.index_under_nulls = choices.pick(&[0, 1, 127]);
            options.check_bounds = choices.chance(20);
        }
        if matches!(kernel, Filter | Zip | Nullif) {
            options.mask = Mask::draw(choices);
            options.optimize = kernel == Filter && choices.chance(30);
        }
        if kernel == Zip {
            (options.scalar_truthy, options.scalar_falsy) =
                (choices.chance(35), choices.chance(35));
        }
        options
    }

    /// Each repeat of tiled indices lies further on.
    fn indices(&self) -> Vec<Option<usize>> {
        let Some(rows) = self.rows else { return self.indices.clone() };
        let repeated = self.indices.iter().cycle().take(rows).enumerate();
        let shift = |at: usize| at - at % self.indices.len();
        repeated.map(|(at, index)| Some((*index)?.wrapping_add(shift(at)))).collect()
    }
}

impl Property for ArrowSelect {
    const TARGET: &'static str = "arrow_select";
    const SUMMARY: &'static str = "The kernels that pick rows give the rows that were asked for";
    const OPERATIONS: &'static [&'static str] =
        &["slice", "take", "filter", "concat", "interleave", "zip", "nullif"];

    type Options = Options;

    fn draw(u: &mut Unstructured<'_>) -> Case<Options> {
        let mut options = Choices::read(u, Options::draw);
        let more = match options.kernel {
            Kernel::Concat | Kernel::Interleave => {
                Choices::read(u, |choices| choices.pick(&[1, 0, 1, 2]))
            }
            Kernel::Zip => 1,
            _ => 0,
        };
        let drawer = Palette::ALL.swarm(u);
        let mut arrays = vec![drawer.layout(u)];
        for _ in 0..more {
            arrays.push(drawer.sibling(&arrays[0], u));
        }
        options.rows = Choices::read(u, |choices| tiling::draw(5, &arrays, choices));
        if options.rows.is_some() {
            options.mask = Choices::read(u, |choices| options.mask.maybe_sparse(choices));
        }
        Case::new(arrays, options)
    }

    fn passes(case: &Case<Options>) -> f64 {
        tiling::passes(case.options.rows)
    }

    fn check(case: &Case<Options>) -> Verdict {
        let (call, plan) = (arrow_call(Self::operation(case)), Plan::new(case)?);
        let check = || {
            let result = oracle::attempt(
                call,
                |message| plan.is_refusal(message),
                || kernels::run(&plan, &case.options),
            )?;
            let inputs = plan.inputs.iter().map(|array| input::values(array));
            let expected = plan.pick(&inputs.collect::<Verdict<Vec<_>>>()?, &Value::None);
            oracle::same_type(call, plan.inputs[0].data_type(), result.data_type())?;
            oracle::same_values(call, expected, oracle::values(call, &result)?)
        };
        input::blame(check(), &plan.inputs)
    }

    fn reproducer(case: &Case<Options>, failure: &Failure) -> Result<Reproducer> {
        let (plan, mut program) = (built(Plan::new(case))?, Program::new(failure));
        let names: Vec<_> = plan.inputs.iter().map(|array| program.array(array)).collect();
        let argument = plan.argument.as_ref().map(|array| program.array(array)).unwrap_or_default();
        program.line("");
        program.line(kernels::source(&plan, &case.options, &names, &argument));
        let rows: Vec<_> = plan.inputs.iter().map(|array| program::rows(array)).collect();
        let expected = plan.pick(&rows, &"null".to_owned());
        program.expect("result", &format!("{}.data_type()", names[0]), &expected);
        Ok(program.finish(&format!("{}_gives_the_rows_asked_for", Self::operation(case))))
    }

    fn operation(case: &Case<Options>) -> &'static str {
        Self::OPERATIONS[case.options.kernel as usize]
    }

    fn subjects() -> Result<Vec<String>> {
        super::arrow_version()
    }
}
