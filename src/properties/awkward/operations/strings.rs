//! `awkward_strings`.

use super::prelude::*;
use crate::model::awkward::{
    broadcast,
    convert::{self, each_string, unchanged},
};

family!(
    Strings,
    "awkward_strings",
    "Every function of `ak.str`, against PyArrow on the strings",
    ["pyarrow"],
    OPERATIONS
);

const PATTERN: Parameter = text("pattern", &["a", "ab", " ", "é", "A", "b"]);
const REGEX: Parameter = text("pattern", &["a", "[a-c]+", "^.", "\\s", "B$"]);
const REPLACEMENT: Parameter = text("replacement", &["", "x", "é😀"]);
const IGNORE_CASE: Parameter = flag("ignore_case").sometimes();
const MATCH: &[Parameter] = &[PATTERN, IGNORE_CASE];
const MATCH_REGEX: &[Parameter] = &[REGEX, IGNORE_CASE];
const MAX_SPLITS: Parameter = integer("max_splits", 0, 2).sometimes();
const REVERSE: Parameter = flag("reverse").sometimes();
const PAD: &[Parameter] = &[integer("width", 0, 6), text("padding", &["-", "é"]).seldom()];
const WIDE_PADDING: &[&str] = &["Padding must be one byte"];
const TRIM: &[Parameter] = &[text("characters", &["a", " ab", "é"])];

/// A function that documents which of `pyarrow.compute` it applies to strings, and to bytestrings.
macro_rules! on_strings {
    ($name:literal by $kernels:literal $(, $argument:literal)*) => {
        call!($name $(, $argument)*)
            .on(draw::strings)
            .reference(concat!("reference.kernel('", $kernels, "', a" $(, ", ", $argument)*, "$..)"))
            .model(|call| each_string(call.a(), &|strings| call.reference(strings)))
    };
}

pub(super) const OPERATIONS: &[Operation] = &[
    on_strings!("ak.str.length" by "utf8_length binary_length"),
    on_strings!("ak.str.upper" by "utf8_upper ascii_upper"),
    on_strings!("ak.str.lower" by "utf8_lower ascii_lower"),
    on_strings!("ak.str.reverse" by "utf8_reverse binary_reverse"),
    on_strings!("ak.str.capitalize" by "utf8_capitalize ascii_capitalize"),
    on_strings!("ak.str.swapcase" by "utf8_swapcase ascii_swapcase"),
    on_strings!("ak.str.title" by "utf8_title ascii_title"),
    on_strings!("ak.str.is_alnum" by "utf8_is_alnum ascii_is_alnum"),
    on_strings!("ak.str.is_alpha" by "utf8_is_alpha ascii_is_alpha"),
    on_strings!("ak.str.is_decimal" by "utf8_is_decimal ascii_is_decimal"),
    on_strings!("ak.str.is_ascii" by "string_is_ascii"),
    on_strings!("ak.str.is_digit" by "utf8_is_digit"),
    on_strings!("ak.str.is_lower" by "utf8_is_lower ascii_is_lower"),
    on_strings!("ak.str.is_numeric" by "utf8_is_numeric"),
    on_strings!("ak.str.is_printable" by "utf8_is_printable ascii_is_printable"),
    on_strings!("ak.str.is_space" by "utf8_is_space ascii_is_space"),
    on_strings!("ak.str.is_title" by "utf8_is_title ascii_is_title"),
    on_strings!("ak.str.is_upper" by "utf8_is_upper ascii_is_upper"),
    on_strings!("ak.str.center" by "utf8_center ascii_center", "$width").with(PAD).refusing(WIDE_PADDING),
    on_strings!("ak.str.lpad" by "utf8_lpad ascii_lpad", "$width").with(PAD).refusing(WIDE_PADDING),
    on_strings!("ak.str.rpad" by "utf8_rpad ascii_rpad", "$width").with(PAD).refusing(WIDE_PADDING),
    on_strings!("ak.str.trim" by "utf8_trim ascii_trim", "$characters").with(TRIM),
    on_strings!("ak.str.ltrim" by "utf8_ltrim ascii_ltrim", "$characters").with(TRIM),
    on_strings!("ak.str.rtrim" by "utf8_rtrim ascii_rtrim", "$characters").with(TRIM),
    on_strings!("ak.str.trim_whitespace" by "utf8_trim_whitespace ascii_trim_whitespace"),
    on_strings!("ak.str.ltrim_whitespace" by "utf8_ltrim_whitespace ascii_ltrim_whitespace"),
    on_strings!("ak.str.rtrim_whitespace" by "utf8_rtrim_whitespace ascii_rtrim_whitespace"),
    on_strings!("ak.str.count_substring" by "count_substring", "$pattern").with(MATCH),
    on_strings!("ak.str.count_substring_regex" by "count_substring_regex", "$pattern").with(MATCH_REGEX),
    on_strings!("ak.str.find_substring" by "find_substring", "$pattern").with(MATCH),
    on_strings!("ak.str.find_substring_regex" by "find_substring_regex", "$pattern").with(MATCH_REGEX),
    on_strings!("ak.str.match_substring" by "match_substring", "$pattern").with(MATCH),
    on_strings!("ak.str.match_substring_regex" by "match_substring_regex", "$pattern").with(MATCH_REGEX),
    on_strings!("ak.str.starts_with" by "starts_with", "$pattern").with(MATCH),
    on_strings!("ak.str.ends_with" by "ends_with", "$pattern").with(MATCH),
    on_strings!("ak.str.match_like" by "match_like", "$pattern")
        .with(&[text("pattern", &["a%", "_b", "%"]), IGNORE_CASE]),
    on_strings!("ak.str.extract_regex" by "extract_regex", "$pattern")
        .with(&[text("pattern", &["(?P<x>[a-z])", "(?P<x>.)(?P<y>.*)"])]),
    on_strings!("ak.str.replace_substring" by "replace_substring", "$pattern", "$replacement").with(&[
        PATTERN,
        REPLACEMENT,
        integer("max_replacements", 0, 2).sometimes(),
    ]),
    on_strings!("ak.str.replace_substring_regex" by "replace_substring_regex", "$pattern", "$replacement").with(&[
        REGEX,
        REPLACEMENT,
        integer("max_replacements", 0, 2).sometimes(),
    ]),
    on_strings!("ak.str.replace_slice" by "utf8_replace_slice binary_replace_slice", "$start", "$stop", "$replacement").with(&[
        integer("start", -2, 2),
        integer("stop", -2, 3),
        REPLACEMENT,
    ]),
    on_strings!("ak.str.slice" by "", "$start").reference("reference.sliced(a, $start$..)").with(&[
        integer("start", -2, 2),
        integer("stop", -2, 3).sometimes(),
        code("step", &["2", "-1"]).seldom(),
    ]),
    on_strings!("ak.str.split_pattern" by "split_pattern", "$pattern").with(&[PATTERN, MAX_SPLITS, REVERSE]),
    on_strings!("ak.str.split_pattern_regex" by "split_pattern_regex", "$pattern").with(&[REGEX, MAX_SPLITS, flag("reverse").seldom()])
        .refusing(&["Cannot split in reverse with regex"])
        .model(|call| {
            // PyArrow cannot do that, and Awkward says so before it looks for strings.
            let answer = each_string(call.a(), &|strings| call.reference(strings))?;
            Ok(answer.or_refusal_if(call.flag("reverse", false)))
        }),
    on_strings!("ak.str.split_whitespace" by "utf8_split_whitespace ascii_split_whitespace").with(&[MAX_SPLITS, REVERSE]),
    call!("ak.str.to_categorical").on(draw::strings)
        .model(|call| Ok(unchanged(call.a(), Strictness::Values))),
    on_strings!("ak.str.repeat" by "binary_repeat", "$times").with(&[integer("times", 0, 3)]),
    call!("ak.str.repeat", "ak.values_astype(b, np.int64)")
        .named("ak.str.repeat by an array")
        .on(|draw| with_partner(draw, Dtype::Bool.into()))
        .arrays(2, 2)
        .requires(|arrays| arrays[1].numpy_arrays().all(|leaf| leaf.dtype == Dtype::Bool))
        .model(|call| {
            row_by_row(call, |text, count| match count {
                Value::Bool(is_once) => Some(text.repeat((*is_once).into())),
                _ => None,
            })
        }),
    call!("ak.str.is_in", "b").on(with_set).arrays(2, 2).tiling(Tiles::First).with(&[flag("skip_nones")]).model(|call| look_up(call, false)),
    call!("ak.str.index_in", "b").on(with_set).arrays(2, 2).tiling(Tiles::First).with(&[flag("skip_nones")]).model(|call| look_up(call, true)),
    call!("ak.str.join", "$separator")
        .on(|draw| {
            draw.narrow(|options| options.allow_bytestring(false));
            draw.push_reshaped(|drawn, dials| {
                let mut in_list = |node: Type| match node.text() {
                    Some(_) if dials.chance(30) => Type::list(Type::option(node)),
                    Some(_) => Type::list(node),
                    None => node,
                };
                model::map_type(draw::with_text(drawn, Text::String), &mut in_list)
            });
        })
        .with(&[text("separator", &["", ", "])])
        .axes(|_, _| None)
        .model(|call| convert::join(call.a(), &call.placed_text("separator"))),
    operation("ak.str.join_element_wise", "ak.str.join_element_wise(a, b, b)")
        .on(|draw| with_partner(draw, Type::of_text(Text::String, None)))
        .arrays(2, 2)
        .model(|call| {
            row_by_row(call, |text, other| match other {
                Value::String(other) => Some([text, other, other].concat()),
                _ => None,
            })
        }),
];

/// Each string of the first array with what is broadcast to it from the second.
fn row_by_row(call: &Inputs<'_>, join: fn(&[u8], &Value) -> Option<Vec<u8>>) -> Expected {
    let each = |(text, other): (&Value, &Value)| match text {
        Value::String(text) => join(text, other).map(Value::String).or_open(),
        _ => Err(Open),
    };
    let answer = broadcast::elementwise(&call.arrays, &|leaves| {
        open_if(leaves[0].element.text() != Some(Text::String))?;
        let rows = leaves[0].rows.iter().zip(&leaves[1].rows).map(each);
        Ok(Column::new(TypeKind::Unknown, rows.collect::<Expected<Vec<_>>>()?))
    });
    Ok(answer?.strict(Strictness::Values))
}

fn look_up(call: &Inputs<'_>, gives_positions: bool) -> Expected {
    convert::look_up(call.a(), &call.arrays[1], call.flag("skip_nones", false), gives_positions)
}

fn plain_strings(draw: &mut Draw<'_, '_>) {
    draw.narrow(|options| options.allow_bytestring(false).allow_union(false));
    draw.push_reshaped(|drawn, _| draw::with_text(drawn, Text::String));
}

fn with_partner(draw: &mut Draw<'_, '_>, leaf: Type) {
    draw.options.allow_record &= draw.dials.chance(20);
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
    draw.often_words();
}
