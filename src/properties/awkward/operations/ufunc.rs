//! `awkward_ufunc`. The model broadcasts, and NumPy says what the numbers give.

use super::prelude::*;
use crate::model::awkward::{
    broadcast::{self, together},
    convert::each_number,
    reduce::{Reducer, Reduction, reduce},
};

family!(
    Ufunc,
    "awkward_ufunc",
    "Operators and elementwise functions, with broadcasting, against NumPy on the leaves",
    [],
    OPERATIONS
);

const OPERATOR: Parameter = code(
    "operator",
    &[
        "+", "-", "*", "==", "!=", "<", ">=", "&", "|", "^", "/", "//", "%", "<=", ">", "**", "<<",
        ">>",
    ],
);
const SCALAR: Parameter = code(
    "scalar",
    &[
        "2",
        "-3",
        "2.5",
        "True",
        "300",
        "1j",
        "np.int8(3)",
        "np.uint64(5)",
        "np.float32(2.5)",
        "np.array(4)",
        "np.True_",
        "np.datetime64(60, 's')",
        "np.timedelta64(2, 'ms')",
        "datetime.datetime(1970, 1, 1)",
        "datetime.timedelta(seconds=3)",
    ],
);

/// Its reference is its own code.
const fn elementwise(name: &'static str, template: &'static str) -> Operation {
    operation(name, template).reference(template).rounds().model(|call| call.elementwise(0))
}

macro_rules! on_numbers {
    ($name:literal, $reference:literal) => {
        call!($name).on(draw::numbers).reference($reference).rounds().model(|call| {
            each_number(call.a(), &|numbers| call.reference(numbers)).map(Answer::rounded)
        })
    };
}

pub(super) const OPERATIONS: &[Operation] = &[
    elementwise("Array.__array_ufunc__ as an operator", "a $operator b")
        .reference("reference.OPERATORS['$operator'](a, b)")
        .on(operands)
        .arrays(2, 2)
        .with(&[OPERATOR]),
    elementwise("Array.__array_ufunc__ of two arrays", "$function(a, b$..)")
        .on(operands)
        .arrays(2, 2)
        .with(&[
            code(
                "function",
                &["np.maximum", "np.logical_and", "np.hypot", "np.divmod", "np.add", "np.arctan2"],
            ),
            code("dtype", &["np.float32", "np.float64", "np.int64"]).seldom(),
            code("casting", &["'unsafe'", "'no'"]).seldom(),
        ])
        .model(|call| outputs(call, call.placed("function") == "np.divmod")),
    elementwise("Array.__array_ufunc__ of one array", "$expression")
        .on(draw::real_numbers)
        .with(&[code(
            "expression",
            &[
                "a + 1",
                "2.5 * a",
                "a > 0",
                "abs(a)",
                "np.sqrt(a)",
                "np.isnan(a)",
                "np.logical_not(a)",
                "np.modf(a)",
                "a + np.ones(len(a))",
                "a + np.ones((1, 1))",
                "-a",
                "+a",
                "np.exp(a)",
            ],
        )])
        .tiling(Tiles::Short)
        .axes(|call, names| (!call.placed_text("expression").contains("np.ones")).then_some(names))
        .model(of_one_array),
    elementwise("Array.__array_ufunc__ with a scalar", "a $operator $scalar")
        .reference("reference.OPERATORS['$operator'](a, reference.scalar($scalar))")
        .on(beside_a_scalar)
        .calling_others()
        .with(&[OPERATOR, SCALAR]),
    elementwise("Array.__array_ufunc__ after a scalar", "($scalar) $operator a")
        .reference("reference.OPERATORS['$operator'](reference.scalar($scalar), a)")
        .model(|call| {
            // NumPy's scalar gets the call first, and its `==` hides errors.
            let is_equality = matches!(&call.placed_text("operator")[..], "==" | "!=");
            let hides_errors = is_equality && call.placed_text("scalar").starts_with("np.");
            let answer = call.elementwise(0);
            let answer = answer.map_err(|reason| if hides_errors { Open } else { reason })?;
            Ok(answer.keeping_parameters_if(!hides_errors))
        })
        .on(beside_a_scalar)
        .calling_others()
        .with(&[OPERATOR, SCALAR]),
    operation("Array.__array_ufunc__ on strings", "$expression")
        .on(|draw| {
            draw.narrow(|options| options.allow_record(false).allow_union(false));
            draw::strings(draw);
            let leaf = model::records::innermost(&draw.arrays[0].element_type());
            let leaf = draw.maybe_optional(leaf);
            draw.push_partner(leaf);
            draw.often_words();
        })
        .arrays(2, 2)
        .with(&[code("expression", &["a == b", "a != b", "a == 'a'", "a != a", "'ab' != a"])])
        .model(compare_strings),
    operation("Array.__array_function__", "$expression")
        .on(draw::real_numbers)
        .with(&[code(
            "expression",
            &[
                "np.sum(a)",
                "np.ravel(a)",
                "np.concatenate([a, a])",
                "np.zeros_like(a)",
                "np.argmax(a, axis=-1)",
                "np.copy(a)",
            ],
        )])
        .reference("np.zeros_like(a)")
        .axes(|_, _| None)
        .rounds()
        .refusing(super::combine::CATEGORICAL)
        .model(overload),
    call!("ak.isclose", "b")
        .on(|draw| {
            operands(draw);
            if draw.dials.chance(50) {
                draw.arrays[1] = draw
                    .near_twin(&draw.arrays[0].clone())
                    .unwrap_or_else(|| draw.arrays[0].clone());
            }
        })
        .arrays(2, 2)
        .with(&[
            code("rtol", &["0.0", "0.25", "2.0"]).sometimes(),
            code("atol", &["0.0", "1.5", "4.0"]).sometimes(),
            flag("equal_nan"),
        ])
        .reference("np.isclose(a, b$..)")
        .model(|call| call.elementwise(0)),
    on_numbers!("ak.real", "np.real(a)"),
    on_numbers!("ak.imag", "np.imag(a)"),
    on_numbers!("ak.angle", "np.angle(a$..)").with(&[flag("deg")]),
    on_numbers!("ak.round", "np.round(a$..)")
        .with(&[integer("decimals", -1, 2)])
        .undefined_if(rounds_past_its_dtype)
        .model(|call| {
            open_if(rounds_past_its_dtype(call))?;
            each_number(call.a(), &|numbers| call.reference(numbers)).map(Answer::rounded)
        }),
];

/// NumPy rounds an integer to tens as a double, and C leaves open the way back if that is too large.
fn rounds_past_its_dtype(call: &Inputs<'_>) -> bool {
    let overflows = |kind: &TypeKind| {
        let TypeKind::Primitive(dtype) = kind else { return false };
        let Some(range) = dtype.integer_range() else { return false };
        let rounded = |whole: i128| ((whole as f64 / 10.0).round_ties_even() * 10.0) as i128;
        call.a().any_value(|value| {
            matches!(*value, Value::Int(whole) if range.contains(&whole) && !range.contains(&rounded(whole)))
        })
    };
    call.invocation.arguments.get("decimals") == Some(&(-1).into()) && call.a().has(overflows)
}

fn outputs(call: &Inputs<'_>, has_two: bool) -> Expected {
    if has_two {
        Ok(together(vec![call.elementwise(0)?, call.elementwise(1)?]).rounded())
    } else {
        call.elementwise(0)
    }
}

fn of_one_array(call: &Inputs<'_>) -> Expected {
    let expression = call.placed_text("expression");
    let ones = |count: usize| Column::array(Dtype::Float64.into(), vec![Value::Float(1.0); count]);
    let other = match &expression[..] {
        "a + np.ones(len(a))" => ones(call.layouts[0].len()),
        "a + np.ones((1, 1))" => ones(1).nest(&[1], Some(1)),
        _ => return outputs(call, expression == "np.modf(a)"),
    };
    // On flat leaves, the ones of the expression stand for the other array.
    let sums = |leaves: &[Column]| {
        open_if(leaves[0].has_text())?;
        call.reference(&leaves[0])
    };
    broadcast::elementwise(&[call.a().clone(), other], &sums)
}

fn compare_strings(call: &Inputs<'_>) -> Expected {
    let expression = call.placed_text("expression");
    let operand = |code: &str| match code {
        "a" => Some(call.a().clone()),
        "b" => Some(call.arrays[1].clone()),
        _ => super::super::constants::value_of(code),
    };
    let operands = expression.split(' ').step_by(2).map(operand).collect::<Option<Vec<_>>>();
    broadcast::elementwise(&operands.or_open()?, &|leaves| {
        open_if(!leaves[0].has_text() || leaves[0].element.text() != leaves[1].element.text())?;
        let compare = |(a, b)| Value::Bool((a == b) == expression.contains("=="));
        Ok(Column::new(Dtype::Bool, leaves[0].rows.iter().zip(&leaves[1].rows).map(compare)))
    })
}

/// Each does what Awkward's function of that name does.
fn overload(call: &Inputs<'_>) -> Expected {
    let (array, how) = (call.a(), Reduction { axis: None, keepdims: false, mask_identity: false });
    match &call.placed_text("expression")[..] {
        "np.sum(a)" => reduce(array, Reducer::Sum, how, None),
        "np.argmax(a, axis=-1)" => reduce(
            array,
            Reducer::ArgMax,
            Reduction { axis: Some(-1), mask_identity: true, ..how },
            None,
        ),
        "np.ravel(a)" => model::lists::ravel(array),
        "np.concatenate([a, a])" => {
            model::combine::concatenate(&[array.clone(), array.clone()], 0, true)
        }
        "np.zeros_like(a)" => {
            model::convert::full_like(array, Some(""), (None, false), &|numbers| {
                call.reference(numbers)
            })
        }
        _ => Ok(model::convert::unchanged(array, Strictness::Parameters)),
    }
}

fn operands(draw: &mut Draw<'_, '_>) {
    draw.prefer_real_numbers();
    if draw.dials.chance(60) {
        draw.keep_dtypes(|dtype| dtype.integer_range().is_some());
    }
    draw::broadcastable(draw);
    draw.arrays.truncate(2);
    draw.often_ordinary(50);
}

/// A time is mostly compared with times, or added to them.
fn beside_a_scalar(draw: &mut Draw<'_, '_>) {
    let (numbers, times) = SCALAR.codes().split_at(11);
    if draw.dials.chance(25) {
        let scalar = draw.dials.pick(times);
        let is_date = scalar.contains("datetime64") || scalar.contains(".datetime(");
        let unit = draw
            .dials
            .pick(&[crate::layout::TimeUnit::Second, crate::layout::TimeUnit::Microsecond]);
        draw.options.dtypes =
            Some(vec![if is_date { Dtype::Datetime64(unit) } else { Dtype::Timedelta64(unit) }]);
        let operator = draw.dials.pick(&[">", "==", "-", "<=", "!="]);
        draw.set("scalar", scalar);
        draw.set("operator", operator);
        draw.prefer_numbers();
        return draw::nested(draw);
    }
    let scalar = draw.dials.pick(numbers);
    draw.set("scalar", scalar);
    if draw.dials.chance(50) {
        draw.keep_dtypes(|dtype| dtype.integer_range().is_some());
    }
    draw::real_numbers(draw);
}
