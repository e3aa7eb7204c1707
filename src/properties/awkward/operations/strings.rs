//! `awkward_strings`.

use super::prelude::*;
use crate::model::awkward::convert::{each_string, unchanged};

family!(Strings, "awkward_strings", "Every function of `ak.str`", ["pyarrow"], OPERATIONS);

const PATTERN: Parameter = text("pattern", &["a", "ab", " ", "é"]);
const REGEX: Parameter = text("pattern", &["a", "[a-c]+", "^.", "\\s"]);
const REPLACEMENT: Parameter = text("replacement", &["", "x", "é😀"]);
const IGNORE_CASE: Parameter = flag("ignore_case").sometimes();
const MATCH: &[Parameter] = &[PATTERN, IGNORE_CASE];
const MATCH_REGEX: &[Parameter] = &[REGEX, IGNORE_CASE];
const MAX_SPLITS: Parameter = integer("max_splits", 0, 2).sometimes();
const REVERSE: Parameter = flag("reverse").sometimes();
const PAD: &[Parameter] = &[integer("width", 0, 6), text("padding", &["-", "é"]).seldom()];
const WIDE_PADDING: &[&str] = &["Padding must be one byte"];
const TRIM: &[Parameter] = &[text("characters", &["a", " ab", "é"])];

macro_rules! on_strings {
    ($name:literal $(, $argument:literal)*) => {
        call!($name $(, $argument)*).on(draw::strings)
    };
}

fn test(call: &Inputs<'_>, test: fn(&[u8]) -> Value) -> Option<Answer> {
    each_string(call.a(), Some(Dtype::Bool), test)
}

fn all(bytes: &[u8], test: fn(&u8) -> bool) -> Value {
    Value::Bool(!bytes.is_empty() && bytes.iter().all(test))
}

pub(super) const OPERATIONS: &[Operation] = &[
    on_strings!("ak.str.length").model(|call| {
        each_string(call.a(), Some(Dtype::Int64), |bytes| Value::Int(bytes.len() as i128))
    }),
    on_strings!("ak.str.upper").model(|call| {
        each_string(call.a(), None, |bytes| Value::String(bytes.to_ascii_uppercase()))
    }),
    on_strings!("ak.str.lower").model(|call| {
        each_string(call.a(), None, |bytes| Value::String(bytes.to_ascii_lowercase()))
    }),
    on_strings!("ak.str.reverse").model(|call| {
        each_string(call.a(), None, |bytes| Value::String(bytes.iter().rev().copied().collect()))
    }),
    on_strings!("ak.str.capitalize"),
    on_strings!("ak.str.swapcase"),
    on_strings!("ak.str.title"),
    on_strings!("ak.str.is_alnum")
        .model(|call| test(call, |bytes| all(bytes, u8::is_ascii_alphanumeric))),
    on_strings!("ak.str.is_alpha")
        .model(|call| test(call, |bytes| all(bytes, u8::is_ascii_alphabetic))),
    on_strings!("ak.str.is_decimal")
        .model(|call| test(call, |bytes| all(bytes, u8::is_ascii_digit))),
    on_strings!("ak.str.is_ascii"),
    on_strings!("ak.str.is_digit"),
    on_strings!("ak.str.is_lower"),
    on_strings!("ak.str.is_numeric"),
    on_strings!("ak.str.is_printable"),
    on_strings!("ak.str.is_space"),
    on_strings!("ak.str.is_title"),
    on_strings!("ak.str.is_upper"),
    on_strings!("ak.str.center", "$width").with(PAD).refusing(WIDE_PADDING),
    on_strings!("ak.str.lpad", "$width").with(PAD).refusing(WIDE_PADDING),
    on_strings!("ak.str.rpad", "$width").with(PAD).refusing(WIDE_PADDING),
    on_strings!("ak.str.trim", "$characters").with(TRIM),
    on_strings!("ak.str.ltrim", "$characters").with(TRIM),
    on_strings!("ak.str.rtrim", "$characters").with(TRIM),
    on_strings!("ak.str.trim_whitespace"),
    on_strings!("ak.str.ltrim_whitespace"),
    on_strings!("ak.str.rtrim_whitespace"),
    on_strings!("ak.str.count_substring", "$pattern").with(MATCH),
    on_strings!("ak.str.count_substring_regex", "$pattern").with(MATCH_REGEX),
    on_strings!("ak.str.find_substring", "$pattern").with(MATCH),
    on_strings!("ak.str.find_substring_regex", "$pattern").with(MATCH_REGEX),
    on_strings!("ak.str.match_substring", "$pattern").with(MATCH),
    on_strings!("ak.str.match_substring_regex", "$pattern").with(MATCH_REGEX),
    on_strings!("ak.str.starts_with", "$pattern").with(MATCH),
    on_strings!("ak.str.ends_with", "$pattern").with(MATCH),
    on_strings!("ak.str.match_like", "$pattern")
        .with(&[text("pattern", &["a%", "_b", "%"]), IGNORE_CASE]),
    on_strings!("ak.str.extract_regex", "$pattern")
        .with(&[text("pattern", &["(?P<x>[a-z])", "(?P<x>.)(?P<y>.*)"])]),
    on_strings!("ak.str.replace_substring", "$pattern", "$replacement").with(&[
        PATTERN,
        REPLACEMENT,
        integer("max_replacements", 0, 2).sometimes(),
    ]),
    on_strings!("ak.str.replace_substring_regex", "$pattern", "$replacement").with(&[
        REGEX,
        REPLACEMENT,
        integer("max_replacements", 0, 2).sometimes(),
    ]),
    on_strings!("ak.str.replace_slice", "$start", "$stop", "$replacement").with(&[
        integer("start", -2, 2),
        integer("stop", -2, 3),
        REPLACEMENT,
    ]),
    on_strings!("ak.str.slice", "$start").with(&[
        integer("start", -2, 2),
        integer("stop", -2, 3).sometimes(),
        code("step", &["2", "-1"]).seldom(),
    ]),
    on_strings!("ak.str.split_pattern", "$pattern").with(&[PATTERN, MAX_SPLITS, REVERSE]),
    on_strings!("ak.str.split_pattern_regex", "$pattern").with(&[REGEX, MAX_SPLITS]),
    on_strings!("ak.str.split_whitespace").with(&[MAX_SPLITS, REVERSE]),
    on_strings!("ak.str.to_categorical")
        .model(|call| Some(unchanged(call.a(), Strictness::Values))),
    on_strings!("ak.str.repeat", "$times").with(&[integer("times", 0, 3)]),
    call!("ak.str.repeat", "ak.values_astype(b, np.int64)")
        .named("ak.str.repeat by an array")
        .on(|draw| with_partner(draw, Dtype::Bool.into()))
        .arrays(2, 2)
        .requires(|arrays| arrays[1].numpy_arrays().all(|leaf| leaf.dtype == Dtype::Bool)),
    call!("ak.str.is_in", "b").on(with_set).arrays(2, 2).with(&[flag("skip_nones")]),
    call!("ak.str.index_in", "b").on(with_set).arrays(2, 2).with(&[flag("skip_nones")]),
    call!("ak.str.join", "$separator")
        .on(|draw| {
            draw.narrow(|options| options.allow_bytestring(false));
            draw.push_reshaped(|drawn, _| {
                let mut in_list =
                    |node: Type| if node.text().is_some() { Type::list(node) } else { node };
                model::map_type(draw::with_text(drawn, Text::String), &mut in_list)
            });
        })
        .with(&[text("separator", &["", ", "])]),
    operation("ak.str.join_element_wise", "ak.str.join_element_wise(a, b, b)")
        .on(|draw| with_partner(draw, Type::of_text(Text::String, None)))
        .arrays(2, 2),
];

fn plain_strings(draw: &mut Draw<'_, '_>) {
    draw.narrow(|options| options.allow_bytestring(false).allow_union(false));
    draw.push_reshaped(|drawn, _| draw::with_text(drawn, Text::String));
}

fn with_partner(draw: &mut Draw<'_, '_>, leaf: Type) {
    plain_strings(draw);
    let (leaf, depth) =
        (draw.maybe_optional(leaf), model::list_depth(&draw.arrays[0].element_type()).0);
    let partner = draw.partner(depth, leaf, true);
    draw.arrays.push(partner);
}

fn with_set(draw: &mut Draw<'_, '_>) {
    plain_strings(draw);
    let element = draw.maybe_optional(Type::of_text(Text::String, None));
    let set = draw.of_type(element, None);
    draw.arrays.push(set);
}
