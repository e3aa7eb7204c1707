//! The kernels that match strings against patterns. The crate `regex` is the reference for its own syntax.

use std::{
    borrow::Cow,
    cell::{Cell, RefCell},
    collections::HashMap,
    sync::Arc,
};

use arrow::{
    array::{Array, ArrayRef, AsArray, StringArray},
    compute::kernels::{comparison, regexp},
    datatypes::DataType,
};
use regex::Regex;

use super::{
    Drawing, Expected, Given, Kernel, Plan,
    drawing::Wrapping,
    given::{pairs, require},
    kernel,
    string::{TEXTS, bytes},
};
use crate::{
    arrow_types::unwrapped,
    findings::Verdict,
    generate::Choices,
    layout::Value,
    model::arrow::{
        cast::{Cast, NoValue},
        strings::like,
    },
    properties::arrow::{
        input,
        invocation::{Operand, invoke},
        settings::several,
    },
};

macro_rules! test {
    ($name:ident, $types:expr, $model:expr) => {
        kernel(stringify!($name), |drawing| draw_operands(drawing, $types), |given| {
            let (left, right, expected) = tested(given, $types, $model)?;
            Plan::new(invoke!([left, right] Arc::new(comparison::$name(&left, &right)?)), expected)
        })
    };
}

/// How many of [`TEXTS`] a kernel takes.
const STRINGS: usize = 3;
const BINARIES_TOO: usize = 6;

pub(super) const KERNELS: &[Kernel] = &[
    test!(like, STRINGS, |text, pattern| like(&string(text), &string(pattern), false)),
    test!(nlike, STRINGS, |text, pattern| !like(&string(text), &string(pattern), false)),
    test!(ilike, STRINGS, |text, pattern| like(&string(text), &string(pattern), true)),
    test!(nilike, STRINGS, |text, pattern| !like(&string(text), &string(pattern), true)),
    test!(starts_with, BINARIES_TOO, <[u8]>::starts_with),
    test!(ends_with, BINARIES_TOO, <[u8]>::ends_with),
    test!(contains, BINARIES_TOO, |text, part| (0..=text.len())
        .any(|at| text[at..].starts_with(part))),
    test!(eq_ignore_ascii_case, STRINGS, <[u8]>::eq_ignore_ascii_case),
    kernel("regexp_is_match", |drawing| draw_regexp(drawing, false), is_match),
    kernel("regexp_is_match_scalar", |drawing| draw_regexp(drawing, true), is_match_scalar),
    kernel(
        "regexp_match",
        |drawing| {
            let is_scalar = drawing.choose(|choices| choices.chance(50));
            draw_regexp(drawing, is_scalar);
        },
        groups,
    ),
];

fn string(bytes: &[u8]) -> Cow<'_, str> {
    String::from_utf8_lossy(bytes)
}

fn word(pieces: &[&str], choices: &mut Choices<'_>) -> String {
    several(4, choices, |choices| choices.pick(pieces)).concat()
}

fn draw_operands(drawing: &mut Drawing<'_, '_>, types: usize) {
    // A small alphabet makes matches likely. The Kelvin sign and the long s fold to ASCII letters.
    let letters: &[&str] = drawing.pick(&[
        &["a", "b", "A"][..],
        &["a", "abcdefghijkl", "abcd", "m"],
        &["a", "%", "_", "\\"],
        &["a", ".", "*", "\n", "$", "\\"],
        &["k", "\u{212a}", "s", "ſ", "K"],
        &["é", "É", "ß", "SS", "😀"],
        &["i", "İ", "ı", "σ", "ς", "Σ"],
    ]);
    let (data_type, has_wildcards) = (drawing.pick(&TEXTS[..types]), types == STRINGS);
    // A pattern is compiled anew for each row whose neighbour has another.
    if !drawing.scalars() {
        drawing.most_rows = 300;
    }
    drawing.texts(&data_type, Wrapping::DictionaryOrRuns, |choices| word(letters, choices));
    let symbols = [letters, if has_wildcards { &["%", "%", "_"] } else { &[] }].concat();
    drawing.texts(&data_type, Wrapping::DictionaryOrRuns, |choices| word(&symbols, choices));
}

fn tested(
    given: &Given<'_>,
    types: usize,
    model: fn(&[u8], &[u8]) -> bool,
) -> Verdict<(Operand, Operand, Expected)> {
    let (left, right) = given.operands()?;
    let [one, other] = [&left, &right].map(|side| side.array.data_type());
    require(TEXTS[..types].contains(unwrapped(one)) && unwrapped(one) == unwrapped(other))?;
    require([one, other].iter().all(|side| Wrapping::DictionaryOrRuns.describes(side)))?;
    let each = |left: &Value, right: &Value| Ok(Value::Bool(model(bytes(left), bytes(right))));
    let expected = Expected::zipped(&DataType::Boolean, &left, &right, each)?;
    Ok((left, right, expected))
}

fn draw_regexp(drawing: &mut Drawing<'_, '_>, is_scalar: bool) {
    const PATTERNS: &[&str] =
        &["a", "b", "^", "$", ".", "a*", "(a)", "(b)?", "(a|é)", "(b*)", "[ab]", "|"];
    let data_type = drawing.pick(&TEXTS[..STRINGS]);
    drawing.argument("right_scalar", |_| is_scalar);
    drawing.argument("has_flags", |choices| choices.chance(50));
    drawing.texts(&data_type, Wrapping::Never, |choices| {
        word(&["a", "b", "A", "é", "\n", "aaaaaaaaaaab"], choices)
    });
    drawing.texts(&data_type, Wrapping::Never, |choices| word(PATTERNS, choices));
    drawing.texts(&data_type, Wrapping::Never, |choices| {
        choices.pick(&["i", "s", "m", "is"]).to_owned()
    });
    drawing.most_rows = 1100;
}

struct Regexp {
    array: ArrayRef,
    patterns: Operand,
    flags: Operand,
    has_flags: bool,
}

impl Regexp {
    fn new(given: &Given<'_>) -> Verdict<Self> {
        let [array, patterns, flags] = given.aligned()?;
        let data_type = array.data_type();
        require(
            TEXTS[..STRINGS].contains(data_type)
                && patterns.data_type() == data_type
                && flags.data_type() == data_type,
        )?;
        let (patterns, flags) =
            (given.operand(patterns, "right_scalar")?, given.operand(flags, "right_scalar")?);
        Ok(Self { array, patterns, flags, has_flags: given.argument("has_flags")? })
    }

    /// A null text or pattern gives a null, and null flags are none.
    fn expected(
        &self,
        data_type: &DataType,
        each: impl Fn(&Regex, &str) -> Value,
    ) -> Verdict<Expected> {
        let texts = Operand { array: self.array.clone(), is_scalar: false };
        let compiled = RefCell::new(HashMap::new());
        let row = |((text, pattern), (_, flags)): ((Value, Value), (Value, Value))| -> Cast {
            let mut source = string(bytes(&pattern)).into_owned();
            if self.has_flags && flags != Value::None {
                source.insert_str(0, &format!("(?{})", string(bytes(&flags))));
            }
            let mut compiled = compiled.borrow_mut();
            let regex = compiled.entry(source).or_insert_with_key(|source| Regex::new(source));
            let regex = regex.as_ref().or(Err(NoValue::Unspecified))?;
            Ok(if text == Value::None || pattern == Value::None {
                Value::None
            } else {
                each(regex, &string(bytes(&text)))
            })
        };
        let rows = pairs(&texts, &self.patterns)?.into_iter().zip(pairs(&texts, &self.flags)?);
        Ok(Expected::new(data_type, rows.map(row)))
    }

    fn matches(&self) -> Verdict<Expected> {
        self.expected(&DataType::Boolean, |regex, text| Value::Bool(regex.is_match(text)))
    }
}

/// One call for each kind of string, whose downcast is `$strings`.
macro_rules! for_each_kind {
    ($array:ident, $call:ident) => {
        match $array.data_type() {
            DataType::Utf8 => $call!(as_string::<i32>),
            DataType::LargeUtf8 => $call!(as_string::<i64>),
            _ => $call!(as_string_view),
        }
    };
}

fn is_match(given: &Given<'_>) -> Verdict<Plan> {
    let regexp = Regexp::new(given)?;
    require(!regexp.patterns.is_scalar)?;
    let (array, patterns, flags, has_flags) =
        (&regexp.array, &regexp.patterns.array, &regexp.flags.array, regexp.has_flags);
    macro_rules! call {
        ($($strings:tt)+) => {
            invoke!([array, patterns, flags, has_flags]
                Arc::new(regexp::regexp_is_match(array.$($strings)+(), patterns.$($strings)+(), has_flags.then_some(flags.$($strings)+()))?))
        };
    }
    Plan::new(for_each_kind!(array, call), regexp.matches()?)
}

fn is_match_scalar(given: &Given<'_>) -> Verdict<Plan> {
    let mut regexp = Regexp::new(given)?;
    require(regexp.patterns.is_scalar || regexp.array.is_empty())?;
    let first = |operand: &Operand| -> Verdict<Option<String>> {
        let value = input::values(&operand.array)?.pop();
        Ok(value
            .filter(|value| *value != Value::None)
            .map(|value| string(bytes(&value)).into_owned()))
    };
    let (pattern, flag) = (first(&regexp.patterns)?.unwrap_or_default(), first(&regexp.flags)?);
    regexp.patterns.array = Arc::new(StringArray::from(vec![&*pattern]));
    let (array, has_flag, flag) =
        (&regexp.array, regexp.has_flags && flag.is_some(), flag.unwrap_or_default());
    macro_rules! call {
        ($($strings:tt)+) => {
            invoke!([array, pattern, has_flag, flag]
                Arc::new(regexp::regexp_is_match_scalar(array.$($strings)+(), &pattern, has_flag.then_some(&*flag))?))
        };
    }
    Plan::new(for_each_kind!(array, call), regexp.matches()?)
}

/// The n-th item is what the n-th group matched, or without groups the whole match.
fn groups(given: &Given<'_>) -> Verdict<Plan> {
    let regexp = Regexp::new(given)?;
    let skips_a_group = Cell::new(false);
    let expected = regexp.expected(
        &DataType::new_list(regexp.array.data_type().clone(), true),
        |regex, text| {
            let Some(groups) = regex.captures(text) else { return Value::None };
            let item = |group: Option<regex::Match<'_>>| {
                group.map_or(Value::None, |group| Value::String(group.as_str().into()))
            };
            let items = Vec::from_iter(groups.iter().skip(usize::from(groups.len() > 1)).map(item));
            skips_a_group.set(skips_a_group.get() || items.contains(&Value::None));
            Value::List(items)
        },
    )?;
    let (array, patterns, flags) = (&regexp.array, &regexp.patterns, &regexp.flags);
    let call = if regexp.has_flags {
        invoke!([array, patterns, flags] regexp::regexp_match(&array, &patterns, Some(&flags))?)
    } else {
        invoke!([array, patterns] regexp::regexp_match(&array, &patterns, None)?)
    };
    Plan::new(call, expected.noting(skips_a_group.get(), "a group takes no part in a match"))
}
