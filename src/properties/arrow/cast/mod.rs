//! Every cast that `can_cast_types` allows, against the model.

mod recipe;

use arbitrary::Unstructured;
use arrow::{
    array::{Array, ArrayData, ArrayRef},
    compute::{CastOptions, can_cast_types, cast_with_options},
    datatypes::DataType,
};
use serde::{Deserialize, Serialize};

use self::recipe::Recipe;
use super::{
    arrow_call, input, oracle,
    program::{self, Program, built},
    tiling,
};
use crate::{
    Result, arrow_types,
    findings::{Call, Failure, FailureKind, Reproducer, Stop, Verdict},
    generate::Choices,
    layout::Value,
    model::arrow::cast::{Cast, NoValue, cast},
    properties::{Case, Property},
    subjects::arrow::{draw::Palette, source},
};

const CALL: Call<'_> = arrow_call("cast");
/// Bytes for the recipe, which come first but are read once the input's type is known.
const RECIPE_BYTES: usize = 24;

pub(crate) struct ArrowCast;

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Options {
    to: Recipe,
    /// A value that does not fit is an error instead of a null.
    strict: bool,
    /// Tiles the arrays to this length.
    #[serde(skip_serializing_if = "Option::is_none")]
    rows: Option<usize>,
}

impl Property for ArrowCast {
    const TARGET: &'static str = "arrow_cast";
    const SUMMARY: &'static str = "A cast keeps the values, or changes them as documented";
    const OPERATIONS: &'static [&'static str] = &["cast"];

    type Options = Options;

    fn draw(u: &mut Unstructured<'_>) -> Case<Options> {
        let strict = Choices::read(u, |choices| choices.chance(30));
        let bytes = Choices::read(u, |choices| [(); RECIPE_BYTES].map(|()| choices.byte()));
        let layout = Palette::ALL.swarm(u).layout(u);
        let to = input::convert(&layout.element_type(), &layout, 0..0).map(|empty| {
            Choices::read(&mut Unstructured::new(&bytes), |choices| {
                Recipe::draw(empty.data_type(), choices)
            })
        });
        let arrays = vec![layout];
        let rows = Choices::read(u, |choices| tiling::draw(3, &arrays, choices));
        Case::new(arrays, Options { to: to.unwrap_or_default(), strict, rows })
    }

    fn passes(case: &Case<Options>) -> f64 {
        tiling::passes(case.options.rows)
    }

    fn check(case: &Case<Options>) -> Verdict {
        let ((array, to), safe) = (arguments(case)?, !case.options.strict);
        let options = CastOptions { safe, ..CastOptions::default() };
        let check = || {
            let expected = expected(&array, &to, safe)?;
            match oracle::outcome(CALL, || cast_with_options(&array, &to, &options))? {
                Ok(result) => judge(&to, expected, &result),
                Err(error) => judge_error(&array, &to, safe, &expected, &error.to_string()),
            }
        };
        input::blame(check(), [&array]).map_err(|mut stop| {
            if let Stop::Failed(failure) = &mut stop {
                failure.detail += &format!("\ncast to: {to}");
            }
            stop
        })
    }

    fn reproducer(case: &Case<Options>, failure: &Failure) -> Result<Reproducer> {
        let ((array, to), safe) = (built(arguments(case))?, !case.options.strict);
        let (mut program, expected) = (Program::new(failure), built(expected(&array, &to, safe))?);
        let name = program.array(&array);
        program.line(format_args!("let to = {};", source::data_type(&to)));
        program.line(format_args!("assert!(can_cast_types({name}.data_type(), &to));\n"));
        program.line(format_args!(
            "let options = CastOptions {{ safe: {safe}, ..Default::default() }};"
        ));
        let call = format!("cast_with_options(&{name}, &to, &options)");
        if expected.contains(&Err(NoValue::Fails)) {
            program.line(format_args!("assert!({call}.is_err());"));
            return Ok(program.finish("cast_rejects_what_does_not_fit"));
        }
        program.line(format_args!("let result = {call}.unwrap();"));
        if failure.kind == FailureKind::WrongValue {
            for (row, value) in expected.iter().enumerate() {
                let Ok(value) = value else { continue };
                let text = program::row_text(value, &to);
                program.line(format_args!("assert_eq!(rows(&result)[{row}], {text:?});"));
            }
        } else {
            program.line("result.to_data().validate_full().unwrap();");
            program.line("assert_eq!(result.data_type(), &to);");
        }
        program.line(format_args!("assert_eq!(result.len(), {});", array.len()));
        Ok(program.finish("cast_keeps_the_values"))
    }

    fn subjects() -> Result<Vec<String>> {
        super::arrow_version()
    }
}

fn arguments(case: &Case<Options>) -> Verdict<(ArrayRef, DataType)> {
    let array = input::of_one_type(&case.arrays, case.options.rows)?.swap_remove(0);
    let to =
        case.options.to.apply(array.data_type()).filter(|to| can_cast_types(array.data_type(), to));
    Ok((array, to.ok_or_else(|| input::not_applicable("there is no such cast"))?))
}

fn expected(array: &dyn Array, to: &DataType, is_safe: bool) -> Verdict<Vec<Cast>> {
    Ok(input::values(array)?
        .iter()
        .map(|value| cast(value, array.data_type(), to, is_safe))
        .collect())
}

fn judge(to: &DataType, expected: Vec<Cast>, result: &ArrayRef) -> Verdict {
    oracle::same_type(CALL, to, result.data_type())?;
    let got = oracle::values(CALL, result)?;
    oracle::same_lengths(CALL, &[expected.len()], &[got.len()])?;
    if let Some(row) = expected.iter().position(|due| *due == Err(NoValue::Fails)) {
        let detail = format!("at [{row}]: expected an error, got {}", got[row]);
        return Err(CALL.fail(
            FailureKind::WrongValue,
            "no error for a value that does not fit",
            detail,
        ));
    }
    let expected =
        expected.into_iter().zip(&got).map(|(due, got)| due.unwrap_or_else(|_| got.clone()));
    oracle::same_values(CALL, expected.collect(), got)
}

fn judge_error(
    array: &dyn Array,
    to: &DataType,
    is_safe: bool,
    expected: &[Cast],
    message: &str,
) -> Verdict {
    let is_narrow = |inner: &DataType| match inner {
        DataType::Dictionary(key, _) => key.primitive_width() == Some(1),
        _ => false,
    };
    let overflows = [
        "Dictionary key bigger than the key type",
        "dictionary indexes from",
        "dictionary keys in",
    ];
    if overflows.iter().any(|phrase| message.contains(phrase)) && arrow_types::any(to, &is_narrow) {
        return Err(Stop::Refused("too many values for the key type".into()));
    }
    if oracle::lacks_nullable_branch(message) {
        return Err(Stop::Refused("a null in a union without a nullable field".into()));
    }
    if is_safe {
        return Err(oracle::error_failure(CALL, message.to_owned()));
    }
    if expected.iter().any(Result::is_err) {
        return Ok(());
    }
    // A safe cast tells an error about a value from one about the types.
    if let Err(error) = CALL.run(|| cast_with_options(array, to, &CastOptions::default()))? {
        return judge_error(array, to, true, expected, &error.to_string());
    }
    let site = if may_fail_unseen(&array.to_data(), to)? {
        "rejects a value that no row shows"
    } else {
        "rejects a value that fits"
    };
    Err(CALL.fail(FailureKind::Error, site, message))
}

/// Whether any array inside `data` stores a value, reachable or not, that need not fit its part
/// of `to`.
fn may_fail_unseen(data: &ArrayData, to: &DataType) -> Verdict<bool> {
    let from = data.data_type();
    let parts: Vec<_> = match (from, arrow_types::unwrapped(to)) {
        (DataType::Dictionary(..) | DataType::RunEndEncoded(..), _) => {
            data.child_data().last().map(|values| (values, to)).into_iter().collect()
        }
        (DataType::Union(..), _) => data.child_data().iter().map(|branch| (branch, to)).collect(),
        (DataType::Struct(_), to @ DataType::Struct(_)) => {
            data.child_data().iter().zip(arrow_types::children(to)).collect()
        }
        (_, plain) => {
            let item = arrow_types::item_field(plain).map_or(to, |item| item.data_type());
            match data.child_data() {
                [items] if arrow_types::item_field(from).is_some() => vec![(items, item)],
                _ if item != to => vec![(data, item)],
                _ => Vec::new(),
            }
        }
    };
    let values: Vec<Value> = input::values(&arrow::array::make_array(data.clone()))?;
    let mut may_fail = values.iter().any(|value| cast(value, from, to, false).is_err());
    for (part, to) in parts {
        may_fail |= may_fail_unseen(part, to)?;
    }
    Ok(may_fail)
}
