//! `awkward_chain`. Results have layouts that no generator would think of.

use std::sync::OnceLock;

use arbitrary::Unstructured;

use super::{
    super::{family, operation::Invocation, reference::Asking},
    prelude::*,
};
use crate::{
    findings::{Failure, Reproducer, Stop, Verdict},
    layout::CaseFile,
    properties::{Case, Property},
    subjects::{awkward::AWKWARD, python::Object},
};

pub struct Chain;

/// Those that can take any one array, and mostly give one.
const LATER_STEPS: &[&str] = &[
    "Array.__getitem__",
    "ak.flatten",
    "ak.num",
    "ak.local_index",
    "ak.firsts",
    "ak.singletons",
    "ak.to_regular",
    "ak.from_regular",
    "ak.to_packed",
    "ak.is_none",
    "ak.drop_none",
    "ak.fill_none",
    "ak.pad_none",
    "ak.sum",
    "ak.max",
    "ak.argmin",
    "ak.sort",
    "ak.argsort",
    "ak.combinations",
    "ak.concatenate with a constant",
    "Array.__array_ufunc__ of one array",
    "ak.values_astype",
];

/// Those that take more arrays, which can be drawn to fit only before anything has run.
const FIRST_STEPS: &[&str] = &[
    "Array.__getitem__ with flat arrays",
    "Array.__getitem__ with a jagged array",
    "ak.concatenate",
    "ak.where",
    "ak.mask",
    "ak.zip",
    "ak.with_field",
    "ak.cartesian",
    "ak.unflatten",
];

fn steps() -> &'static [Operation] {
    // A `LazyLock` would have every fuzz build compile all these operations.
    static STEPS: OnceLock<Vec<Operation>> = OnceLock::new();
    STEPS.get_or_init(find_steps)
}

fn find_steps() -> Vec<Operation> {
    use super::*;
    let tables = [
        slice::OPERATIONS,
        flatten::OPERATIONS,
        lists::OPERATIONS,
        missing::OPERATIONS,
        reduce::OPERATIONS,
        sort::OPERATIONS,
        combine::OPERATIONS,
        records::OPERATIONS,
        ufunc::OPERATIONS,
        convert::OPERATIONS,
    ]
    .concat();
    let find = |name: &&str| *family::find(&tables, name).expect("each step is in a table");
    LATER_STEPS.iter().chain(FIRST_STEPS).map(find).collect()
}

/// Larger results end a chain.
const MOST_VALUES: usize = 2000;

impl Property for Chain {
    const TARGET: &'static str = "awkward_chain";
    const SUMMARY: &'static str = "Two to four operations in a row, checked at each step";
    const OPERATIONS: &'static [&'static str] = &["chain"];
    const IS_RUST: bool = false;
    const TAKES_EDITS: bool = true;
    type Options = Invocation;

    fn draw(u: &mut Unstructured<'_>) -> Case<Invocation> {
        let mut plan = draw::split_off(u, 64);
        let mut case = draw::case(&steps()[plan.up_to(steps().len() - 1)], u);
        case.options.tiling = None;
        let mut arrays = case.arrays.clone();
        // No bytes give a single step, so that shrinking can end there.
        for _ in 0..plan.weighted(&[(1, 0), (85, 1), (85, 2), (85, 3)]) {
            // Arguments are drawn to fit the model's result, or where it has none the last input.
            let last = case.options.then.last().unwrap_or(&case.options);
            arrays = vec![predict(last, &arrays).unwrap_or_else(|| arrays[0].clone())];
            let operation = &steps()[plan.up_to(LATER_STEPS.len() - 1)];
            let also = operation.draw_second_opinion(&mut plan);
            let mut step =
                Invocation { operation: operation.name.to_owned(), also, ..Invocation::default() };
            if operation.name == "Array.__getitem__" {
                step.arguments.insert(
                    "items".to_owned(),
                    super::slice::tuple(&arrays[0], &mut plan, |_, _| None),
                );
            }
            operation.draw_arguments(&arrays[0], &mut step.arguments, &mut plan);
            case.options.then.push(step);
        }
        case
    }

    fn check(case: &Case<Invocation>) -> Verdict {
        let mut result = family::trial(steps(), &case.options, &case.arrays)?.judge()?;
        for step in &case.options.then {
            let arrays = match result {
                Object::Array(array) if array.logical_size() <= MOST_VALUES => vec![array],
                _ => return Ok(()),
            };
            result = match family::trial(steps(), step, &arrays).and_then(|trial| trial.judge()) {
                Err(Stop::Failed(mut failure)) => {
                    let mut direct = CaseFile::new(arrays);
                    direct.options = serde_json::json!(step);
                    failure.direct_case = Some(direct.to_json_line());
                    return Err(Stop::Failed(failure));
                }
                Err(Stop::Refused(_) | Stop::NotApplicable(_)) => return Ok(()),
                other => other?,
            };
        }
        Ok(())
    }

    fn passes(case: &Case<Invocation>) -> f64 {
        case.options.passes()
    }

    /// Of the failing step alone, on the array that the steps before it gave.
    fn reproducer(case: &Case<Invocation>, failure: &Failure) -> crate::Result<Reproducer> {
        let direct = failure.direct_case.as_deref().map(CaseFile::from_json).transpose()?;
        let direct = direct.and_then(|file| {
            Some(Case::new(file.arrays, serde_json::from_value(file.options).ok()?))
        });
        let case = direct.as_ref().unwrap_or(case);
        family::reproducer(family::trial(steps(), &case.options, &case.arrays), failure)
    }

    fn subjects() -> crate::Result<Vec<String>> {
        AWKWARD.versions(&["awkward", "numpy"])
    }
}

fn predict(step: &Invocation, arrays: &[Layout]) -> Option<Layout> {
    let trial = family::trial(steps(), step, arrays).ok()?;
    // Drawing runs nothing, so a model that needs NumPy gives no answer here.
    let answer =
        trial.script().ok().and_then(|_| trial.expect(Asking::Later(&Default::default())).ok())?;
    let element = model::comparable(&model::item(&answer.of_type)?, Strictness::Sizes);
    let predicted = Layout::from_values(&element, answer.value.items()).ok();
    predicted.filter(|array| array.logical_size() <= MOST_VALUES)
}
