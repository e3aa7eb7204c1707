//! Draws layouts that Arrow can hold, and for each node one of its Arrow encodings.

use std::sync::LazyLock;

use arbitrary::Unstructured;
use serde_json::Value as Json;

use super::parameters::{
    DICTIONARY, DICTIONARY_SIZE, MOST_ROW_WIDTH, NAME, PAD, RUNS, SLICE, TYPE_IDS, ZONE, row_width,
};
use crate::{
    Config,
    generate::{Choices, ConfigBuilder},
    layout::{Dtype, EmptyArray, Layout, NumpyArray, RecordArray, Text, TimeUnit, Type, Value},
};

pub(crate) const KEY_TYPES: [&str; 8] =
    ["Int32", "Int8", "UInt8", "Int16", "UInt16", "UInt32", "Int64", "UInt64"];
pub(crate) const RUN_END_TYPES: [&str; 3] = ["Int32", "Int16", "Int64"];
pub(crate) const ZONES: [&str; 5] = ["+00:00", "UTC", "+05:30", "-08:00", "America/New_York"];
pub(crate) const TEMPORAL_TYPES: [&str; 9] = [
    "Date32",
    "Date64",
    "Time32(s)",
    "Time32(ms)",
    "Time64(us)",
    "Time64(ns)",
    "Interval(YearMonth)",
    "Interval(DayTime)",
    "Interval(MonthDayNano)",
];

/// Those that Arrow has.
pub(crate) fn dtypes() -> impl Iterator<Item = Dtype> {
    use Dtype::*;
    let units =
        [TimeUnit::Second, TimeUnit::Millisecond, TimeUnit::Microsecond, TimeUnit::Nanosecond];
    let integers = [Int32, Int64, Int8, Int16, UInt8, UInt16, UInt32, UInt64];
    let numbers = [Bool].into_iter().chain(integers).chain([Float16, Float32, Float64]);
    numbers.chain(units.map(Datetime64)).chain(units.map(Timedelta64))
}

/// Which nodes may be wrapped in a dictionary, or in runs.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(crate) enum Reach {
    Nothing,
    /// Numbers and strings that are not wrapped already.
    Leaves,
    /// Any node that is not wrapped already.
    Nodes,
    /// Wrappers too.
    Everything,
}

/// The layouts and encodings that a target draws from.
#[derive(Clone, Copy)]
pub(crate) struct Palette {
    /// Narrows the layouts.
    pub layouts: fn(ConfigBuilder) -> ConfigBuilder,
    /// Whether the parameter `arrow` may have this value.
    pub allows: fn(&str) -> bool,
    pub dictionaries: Reach,
    pub runs: Reach,
}

impl Palette {
    pub const ALL: Self = Self {
        layouts: |options| options,
        allows: |_| true,
        dictionaries: Reach::Everything,
        runs: Reach::Everything,
    };

    /// As [`Palette::swarm`], but now and then from everything, to see that the subject refuses
    /// the rest without a panic.
    pub fn mostly(self, u: &mut Unstructured<'_>) -> Drawer {
        if Choices::read(u, |choices| choices.chance(4)) { Self::ALL } else { self }.swarm(u)
    }

    /// Draws the options for one case. Most cases lack some kinds of node and of encoding, so
    /// that the others meet more often.
    pub fn swarm(self, u: &mut Unstructured<'_>) -> Drawer {
        self.swarm_within(|_| true, u)
    }

    /// The same, with fewer encodings. `allows` is also asked about zones, `Runs`, `Nested runs`,
    /// `Union` and `float16`.
    pub fn swarm_within(self, allows: fn(&str) -> bool, u: &mut Unstructured<'_>) -> Drawer {
        static ARROW: LazyLock<ConfigBuilder> = LazyLock::new(|| {
            let options = Config::builder().dtypes(dtypes());
            options.allow_virtual(false).allow_strided(false).allow_multidimensional(false)
        });
        let lacks = Choices::read(u, |choices| choices.byte());
        let narrowed = |reach, bit: u8| if lacks >> bit & 3 == 3 { Reach::Nothing } else { reach };
        let (dictionaries, runs) = (narrowed(self.dictionaries, 0), narrowed(self.runs, 2));
        let runs = match runs {
            _ if !allows("Runs") => Reach::Nothing,
            Reach::Nodes | Reach::Everything if !allows("Nested runs") => Reach::Leaves,
            runs => runs,
        };
        let mut options = ARROW.clone().allow_union(allows("Union"));
        if !allows("float16") {
            options = options.dtypes(dtypes().filter(|dtype| *dtype != Dtype::Float16));
        }
        let mut options = (self.layouts)(options).swarm(u);
        // Coverage draws a fuzzer to the largest cases. One that is both long and deep is a hundred
        // times slower than a usual one.
        let deepest = if options.max_size > Some(50) { 2 } else { 5 };
        options.max_depth = Some(options.max_depth.map_or(deepest, |depth| depth.min(deepest)));
        options.max_record_fields = Some(4);
        Drawer {
            config: options.build().expect("numbers are always allowed"),
            palette: Self { dictionaries, runs, ..self },
            also_allows: allows,
            derives_values: lacks >> 4 < 11,
        }
    }
}

/// Draws the layouts of one case.
pub(crate) struct Drawer {
    pub config: Config,
    palette: Palette,
    /// As the palette's `allows`, and both must hold.
    also_allows: fn(&str) -> bool,
    /// Whether encodings may give the Arrow array other values than the layout has.
    derives_values: bool,
}

impl Drawer {
    pub fn layout(&self, u: &mut Unstructured<'_>) -> Layout {
        self.encoded(&self.config, u)
    }

    /// The same, with only the encodings in which an array has its layout's own values.
    #[cfg(feature = "wheel")]
    pub fn keeping_values(self) -> Self {
        Self { derives_values: false, also_allows: |name| !name.ends_with("Map"), ..self }
    }

    /// From one to `most` layouts of one length.
    pub fn columns(&self, most: usize, u: &mut Unstructured<'_>) -> Vec<Layout> {
        let more = Choices::read(u, |choices| choices.weighted(&[(12, 0), (3, 1), (1, 2)]));
        let mut columns = vec![self.layout(u)];
        if more > 0
            && let Ok(config) = self.config.options().clone().length(columns[0].len()).build()
        {
            columns.extend((0..more.min(most - 1)).map(|_| self.encoded(&config, u)));
        }
        columns
    }

    /// A layout of this type, if some has it. The encodings that the type names are kept.
    #[cfg(feature = "awkward")]
    pub fn of_type(&self, element: Type, u: &mut Unstructured<'_>) -> Option<Layout> {
        let options = Config::builder().of_type(element).allow_virtual(false).allow_strided(false);
        Some(self.encoded(&options.allow_multidimensional(false).build().ok()?, u))
    }

    fn encoded(&self, config: &Config, u: &mut Unstructured<'_>) -> Layout {
        // The encodings have their own bytes at the front, so that a short input reaches them.
        let mut bytes = [0; 24];
        Choices::read(u, |choices| bytes.fill_with(|| choices.byte()));
        let mut layout = config.layout(u);
        while row_width(&layout) > MOST_ROW_WIDTH && layout.text().is_none() {
            layout = layout.children()[0].clone();
        }
        let mut front = Unstructured::new(&bytes);
        self.encode(&mut layout, false, &mut front, u);
        layout
    }

    fn encode<'a>(
        &self,
        node: &mut Layout,
        is_wrapped: bool,
        front: &mut Unstructured<'a>,
        rest: &mut Unstructured<'_>,
    ) {
        let mut drawn = Vec::new();
        let mut draw = |choices: &mut Choices<'_>| {
            self.draw_wrappers(node, is_wrapped, choices, &mut drawn);
            match node.parameters().get(NAME) {
                Some(name) => drawn.push((NAME, name.clone())),
                None => self.draw_type(node, choices, &mut drawn),
            }
        };
        if front.len() >= 8 {
            Choices::read(front, &mut draw);
        } else {
            Choices::read(rest, &mut draw);
        }
        let wraps = drawn.iter().any(|(key, _)| [DICTIONARY, RUNS].contains(key));
        let shares_its_array = node.kind().is_option() || matches!(node, Layout::Indexed(_));
        let is_named = |name: &str| drawn.iter().any(|(key, value)| *key == NAME && value == name);
        if is_named("Map") || is_named("SortedMap") {
            let entries = &mut node.children_mut()[0];
            add_keys(entries, is_named("SortedMap"));
            entries
                .children_mut()
                .iter_mut()
                .for_each(|half| self.encode(half, false, front, rest));
        } else if node.text().is_none() {
            for child in node.children_mut() {
                self.encode(child, shares_its_array && (wraps || is_wrapped), front, rest);
            }
        }
        if !drawn.is_empty() {
            set_parameters(node, drawn);
        }
    }

    fn draw_wrappers(
        &self,
        node: &Layout,
        is_wrapped: bool,
        choices: &mut Choices<'_>,
        drawn: &mut Vec<(&'static str, Json)>,
    ) {
        let is_indexed = matches!(node, Layout::Indexed(_) | Layout::IndexedOption(_));
        let content =
            if is_indexed || node.kind().is_option() { &node.children()[0] } else { node };
        let is_flat = content.text().is_some() || matches!(content, Layout::Numpy(_));
        let needs = match (is_wrapped, is_flat) {
            (true, _) => Reach::Everything,
            (false, true) => Reach::Leaves,
            (false, false) => Reach::Nodes,
        };
        let choice = choices.byte();
        let wants_dictionary = match node {
            Layout::Indexed(_) => choice < 192,
            _ if node.parameters().is_categorical() => true,
            _ if is_flat && !is_wrapped => choice >= 216,
            _ => choice >= 246,
        };
        let has_dictionary = wants_dictionary && self.palette.dictionaries >= needs;
        if has_dictionary {
            drawn.push((DICTIONARY, choices.pick(&KEY_TYPES).into()));
            if is_flat && choices.chance(12) {
                drawn.push((DICTIONARY_SIZE, choices.pick(&[128, 256, 64, 127, 255]).into()));
            }
        }
        let needs = if has_dictionary { Reach::Everything } else { needs };
        if choice % 16 == 15 && self.palette.runs >= needs {
            drawn.push((RUNS, choices.pick(&RUN_END_TYPES).into()));
        }
        drawn.extend(draw_slice(20, node, choices).map(|rows| (SLICE, rows.into())));
    }

    fn draw_type(
        &self,
        node: &Layout,
        choices: &mut Choices<'_>,
        drawn: &mut Vec<(&'static str, Json)>,
    ) {
        let derives = self.derives_values;
        let decimal;
        let name = match (node, node.text()) {
            (_, Some(text)) => {
                if derives && choices.chance(40) {
                    // Around the ends of a view's prefix, an inline view and a row's blocks.
                    drawn.push((PAD, choices.pick(&[11, 3, 10, 12, 7, 30, 63]).into()));
                }
                match (node, text) {
                    (_, Text::String) => choices.pick(&["", "Utf8View", "LargeUtf8"]),
                    (Layout::Regular(_), Text::Bytes) => "",
                    (_, Text::Bytes) => choices.pick(&["", "BinaryView", "LargeBinary"]),
                }
            }
            (Layout::Numpy(leaf), _) if matches!(leaf.dtype, Dtype::Datetime64(_)) => {
                let zone = choices.chance(50).then(|| choices.pick(&ZONES));
                drawn.extend(zone.filter(|it| (self.also_allows)(it)).map(|it| (ZONE, it.into())));
                ""
            }
            (Layout::Numpy(leaf), _) if derives && leaf.dtype.integer_range().is_some() => {
                match choices.byte() {
                    ..128 => "",
                    128..200 => choices.pick(&TEMPORAL_TYPES),
                    200.. => {
                        decimal = decimal_name(choices);
                        &decimal
                    }
                }
            }
            (Layout::List(_), _) => {
                choices.weighted(&[(4, "ListView"), (3, "LargeListView"), (1, ""), (1, "Map")])
            }
            (Layout::ListOffset(_), _) => choices.weighted(&[
                (8, ""),
                (4, "LargeList"),
                (1, "ListView"),
                (2, "Map"),
                (1, "SortedMap"),
            ]),
            (Layout::Union(_), _) => choices.pick(&["DenseUnion", "SparseUnion"]),
            // Awkward's own unions never have two kinds of number, one branch, or a union in them.
            (Layout::Record(record), _) if derives && !record.contents.is_empty() => {
                choices.weighted(&[(14, ""), (1, "DenseUnion"), (1, "SparseUnion")])
            }
            _ => "",
        };
        let name = match name {
            "DenseUnion" if !(self.also_allows)(name) => "SparseUnion",
            name => name,
        };
        if name.is_empty() || !(self.palette.allows)(name) || !(self.also_allows)(name) {
            return;
        }
        drawn.push((NAME, name.into()));
        if name.ends_with("Union") && choices.chance(50) {
            let (first, step) = (choices.pick(&[1, 127, 5, 0]), choices.pick(&[127, 1, 3, 63]));
            let ids = (0..node.children().len()).map(|at| (first + at * step) % 128);
            drawn.push((TYPE_IDS, ids.collect()));
        }
    }
}

pub(super) fn draw_slice(
    percent: usize,
    node: &Layout,
    choices: &mut Choices<'_>,
) -> Option<usize> {
    let rows = [(8, 1), (4, 2), (4, 3), (2, 7), (2, 8), (2, 9), (1, 65)];
    choices.chance(percent).then(|| choices.weighted(&rows).min(1 + 130 / row_width(node)))
}

pub(crate) fn set_parameters(
    node: &mut Layout,
    drawn: impl IntoIterator<Item = (&'static str, Json)>,
) {
    let present = node.parameters().clone();
    let parameters = drawn.into_iter().fold(present, |all, (key, value)| all.with(key, value));
    *node = std::mem::replace(node, EmptyArray::new().into()).with_parameters(parameters);
}

pub(crate) fn decimal_name(choices: &mut Choices<'_>) -> String {
    let (bits, most) = choices.pick(&[(128, 38), (32, 9), (64, 18), (256, 76)]);
    let digits = if choices.chance(60) { 1 + choices.up_to(most - 1) } else { most } as i64;
    let scale = choices.pick(&[0, 2, 1, 0, 3, digits, digits / 2, -2]).min(digits);
    format!("Decimal{bits}({digits},{scale})")
}

/// Makes a list's items the values of a map. No key repeats, and integer ones ascend.
fn add_keys(items: &mut Layout, is_sorted: bool) {
    let length = items.len();
    let keys = if is_sorted {
        NumpyArray::from_i64s(&(0..length as i64).collect::<Vec<_>>()).into()
    } else {
        let names: Vec<_> = (0..length).map(|at| Value::String(format!("k{at}").into())).collect();
        Layout::from_values(&Type::of_text(Text::String, None), &names).expect("keys are strings")
    };
    let values = std::mem::replace(items, EmptyArray::new().into());
    let names = ["key".to_owned(), "value".to_owned()];
    *items = RecordArray::new(vec![keys, values], Some(names.into()), length).into();
}
