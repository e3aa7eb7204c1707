//! `==` on arrays that hold the same values in other buffers, or differ in one place.

use std::convert::Infallible;

use arbitrary::Unstructured;
use arrow::{
    array::{Array, ArrayData, ArrayRef, make_array},
    datatypes::DataType,
};
use serde::{Deserialize, Serialize};

use super::{
    arrow_call, input, oracle,
    program::{self, Program, built},
    tiling,
};
use crate::{
    Result,
    findings::{Call, Failure, FailureKind, Reproducer, Verdict},
    generate::Choices,
    layout::Value,
    model::arrow::{order::identical, without_union_nulls},
    properties::{Case, Property},
    subjects::arrow::{draw::Palette, relatives},
};

const CALL: Call<'_> = arrow_call("==");

pub(crate) struct ArrowEqual;

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Options {
    /// Tiles both arrays to this length.
    #[serde(skip_serializing_if = "Option::is_none")]
    rows: Option<usize>,
}

impl Property for ArrowEqual {
    const TARGET: &'static str = "arrow_equal";
    const SUMMARY: &'static str = "Two arrays are equal exactly when their values are";
    const OPERATIONS: &'static [&'static str] = &["=="];

    type Options = Options;

    fn draw(u: &mut Unstructured<'_>) -> Case<Options> {
        let kind = Choices::read(u, |choices| choices.byte());
        let drawer = Palette::ALL.swarm(u);
        let first = drawer.layout(u);
        let near = match kind {
            ..120 => None,
            120..220 => drawer.config.near_twin(&first, u),
            220.. => Choices::read(u, |choices| relatives::with_a_boundary_moved(&first, choices)),
        };
        let mut second = near.unwrap_or_else(|| drawer.config.twin(&first, u));
        Choices::read(u, |choices| relatives::pad_anew(&mut second, choices));
        let arrays = vec![first, second];
        let rows = Choices::read(u, |choices| tiling::draw(3, &arrays, choices));
        Case::new(arrays, Options { rows })
    }

    fn passes(case: &Case<Options>) -> f64 {
        tiling::passes(case.options.rows)
    }

    fn check(case: &Case<Options>) -> Verdict {
        let pair = pair(case)?;
        let check = || {
            let [left, right] = [pair[0].as_ref(), pair[1].as_ref()];
            judge(
                &pair,
                oracle::expect_ok(CALL, || Ok::<_, Infallible>([left == right, right == left]))?,
            )
        };
        input::blame(check(), &pair)
    }

    fn reproducer(case: &Case<Options>, failure: &Failure) -> Result<Reproducer> {
        let (pair, mut program) = (built(pair(case))?, Program::new(failure));
        let (left, right) = (program.array(&pair[0]), program.array(&pair[1]));
        let are_equal = built(expected(&pair))? != Some(false);
        let (assertion, operator) =
            if are_equal { ("assert_eq", "==") } else { ("assert_ne", "!=") };
        program.line("");
        // Some different values print alike, such as `[]` and `[""]`.
        if are_equal == (program::rows(&pair[0]) == program::rows(&pair[1])) {
            program.line(format_args!("{assertion}!(rows(&{left}), rows(&{right}));"));
        }
        program.line(format_args!("assert!(*{left} {operator} *{right});"));
        program.line(format_args!("assert!(*{right} {operator} *{left});"));
        Ok(program.finish("equality_follows_the_values"))
    }

    fn subjects() -> Result<Vec<String>> {
        super::arrow_version()
    }
}

fn pair(case: &Case<Options>) -> Verdict<[ArrayRef; 2]> {
    let arrays = input::of_one_type(&case.arrays, case.options.rows)?;
    arrays.try_into().map_err(|_| input::not_applicable("there are not two arrays"))
}

/// `answers` are those of `==` either way round.
fn judge(pair: &[ArrayRef; 2], answers: [bool; 2]) -> Verdict {
    let expected = expected(pair)?;
    let site = match expected {
        Some(true) if answers.contains(&false) => "the same values are unequal",
        Some(false) if answers.contains(&true) => "different values are equal",
        _ if answers[0] != answers[1] => "the order of the operands matters",
        _ => return Ok(()),
    };
    let (left, right) = (input::values(&pair[0])?, input::values(&pair[1])?);
    Err(CALL.fail(FailureKind::WrongValue, site, format!("{site}: {left:?} and {right:?}")))
}

/// Arrow documents that null bitmaps must agree. So nothing is due where the same null may be in
/// a dictionary's keys or its values, or in either of two branches.
fn expected([left, right]: &[ArrayRef; 2]) -> Verdict<Option<bool>> {
    let (one, other) = (Value::List(input::values(left)?), Value::List(input::values(right)?));
    if identical(&one, &other) {
        let is_open = [left, right].iter().any(|array| has_null_categories(&array.to_data()));
        return Ok((!is_open).then_some(true));
    }
    Ok((!identical(&without_union_nulls(one), &without_union_nulls(other))).then_some(false))
}

fn has_null_categories(data: &ArrayData) -> bool {
    let has_nulls = |values: &ArrayData| make_array(values.clone()).logical_null_count() > 0;
    matches!(data.data_type(), DataType::Dictionary(..)) && has_nulls(&data.child_data()[0])
        || data.child_data().iter().any(has_null_categories)
}
