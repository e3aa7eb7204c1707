//! Draws an element type.

use serde_json::json;

use super::{Choices, Config, choices::when};
use crate::layout::{Parameters, Text, Type, TypeKind};

/// With a wrapper at each level and a string at the end, this stays within `MAX_NESTING`.
const DEPTH_LIMIT: usize = 20;

const PLAIN_NAMES: [&str; 8] = ["x", "y", "z", "a", "b", "c", "pt", "eta"];
const ODD_NAMES: [&str; 22] = [
    "",
    " ",
    "0",
    "1",
    "-1",
    "X",
    "a b",
    "a.b",
    "a:b",
    "a,b",
    "it's",
    "\"",
    "\\",
    "a\nb",
    "\0",
    "é",
    "😀",
    "<b>",
    "{0}",
    "var",
    "item",
    "__class__",
];
const RECORD_NAMES: [&str; 2] = ["Point", "Muon"];
const ODD_RECORD_NAMES: [&str; 3] = ["a b", "int64", "é"];

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Number,
    Text(Text),
    Unknown,
    EmptyRecord,
    List,
    Regular,
    Record,
    Option,
    Union,
}

/// Where a type stands, which limits what it may be.
#[derive(Clone, Copy, PartialEq)]
enum Slot {
    Root,
    Inner,
    /// Directly in an option or union, which cannot hold either.
    Bare,
}

struct TypeDrawer<'a, 'b> {
    config: &'a Config,
    choices: &'a mut Choices<'b>,
    /// The nodes still to come before only leaves are drawn.
    fuel: usize,
    /// The depth of the shallowest leaf: 1 if the only one is a record without fields.
    leaf_depth: usize,
}

pub(super) fn draw(config: &Config, fuel: usize, choices: &mut Choices<'_>) -> Type {
    let options = &config.options;
    let has_flat_leaf = allows_numbers(config)
        || options.allow_string
        || options.allow_bytestring
        || options.allow_empty;
    let depth = options.max_depth.map_or(DEPTH_LIMIT, |most| most.min(DEPTH_LIMIT));
    TypeDrawer { config, choices, fuel, leaf_depth: usize::from(!has_flat_leaf) }
        .any(depth, Slot::Root)
}

fn allows_numbers(config: &Config) -> bool {
    config.options.allow_numpy && config.dtypes.iter().next().is_some()
}

/// Every allowed type with nothing inside it, the simplest first.
pub(super) fn leaves(config: &Config) -> impl Iterator<Item = Type> {
    let options = &config.options;
    let texts = [(options.allow_string, Text::String), (options.allow_bytestring, Text::Bytes)];
    let texts = texts.into_iter().filter(|(allowed, _)| *allowed).map(|(_, text)| text);
    let allows_empty_record = options.record_fields().contains(&0);
    let empty_record = || TypeKind::Record(Some([].into()), Vec::new()).into();
    (config.dtypes.iter().filter(|_| options.allow_numpy).map(Type::from))
        .chain(texts.clone().map(|text| Type::of_text(text, None)))
        .chain(options.allow_empty.then(|| TypeKind::Unknown.into()))
        .chain(allows_empty_record.then(empty_record))
        .chain(texts.filter(|_| options.allow_regular).map(|text| Type::of_text(text, Some(0))))
}

impl TypeDrawer<'_, '_> {
    fn any(&mut self, depth: usize, slot: Slot) -> Type {
        let options = &self.config.options;
        let has_fuel = self.fuel > 0;
        self.fuel = self.fuel.saturating_sub(1);
        let can_nest = has_fuel && depth > self.leaf_depth;
        let can_wrap = has_fuel && slot != Slot::Bare;
        let fields = options.record_fields();
        // A bare leaf has few layouts, so the root seldom is one.
        let leaf = if slot == Slot::Root { 1 } else { 5 };
        let kind = self.choices.weighted(&[
            (when(allows_numbers(self.config), 9 * leaf), Kind::Number),
            (when(options.allow_string, 2 * leaf), Kind::Text(Text::String)),
            (when(options.allow_bytestring, leaf), Kind::Text(Text::Bytes)),
            (when(options.allow_empty, 1 + leaf / 4), Kind::Unknown),
            (when(fields.contains(&0) && depth > 0, 1), Kind::EmptyRecord),
            (when(can_nest && options.allows_variable_lists(), 24), Kind::List),
            (when(can_nest && options.allow_regular, 11), Kind::Regular),
            (when(can_nest && !fields.is_empty(), 15), Kind::Record),
            (when(can_wrap && options.allows_options(), 22), Kind::Option),
            (when(can_wrap && can_nest && options.allow_union, 10), Kind::Union),
        ]);
        let drawn = match kind {
            Kind::Number => self.number(),
            Kind::Text(text) => {
                let is_fixed = options.allow_regular && self.choices.chance(20);
                Type::of_text(text, is_fixed.then(|| self.size()))
            }
            Kind::Unknown => return TypeKind::Unknown.into(),
            Kind::List => Type::list(self.any(depth - 1, Slot::Inner)),
            Kind::Regular => {
                let size = self.size();
                Type::regular(self.any(depth - 1, Slot::Inner), size)
            }
            Kind::Record | Kind::EmptyRecord => self.record(depth, kind == Kind::Record),
            Kind::Option => Type::option(self.option_content(depth)),
            Kind::Union => return self.union(depth),
        };
        self.decorate(drawn)
    }

    /// Categorical data under an option is a categorical option, which `decorate` makes.
    fn option_content(&mut self, depth: usize) -> Type {
        uncategorized(self.any(depth, Slot::Bare))
    }

    fn number(&mut self) -> Type {
        let dtypes = &self.config.dtypes;
        let groups = [
            (when(!dtypes.numbers.is_empty(), 4), &dtypes.numbers),
            (when(!dtypes.times.is_empty(), 1), &dtypes.times),
        ];
        let group = self.choices.weighted(&groups);
        self.choices.pick(group).into()
    }

    fn size(&mut self) -> usize {
        self.choices.weighted(&[(5, 0), (7, 1), (11, 2), (6, 3), (1, 4), (1, 8), (1, 9)])
    }

    fn record(&mut self, depth: usize, has_fields: bool) -> Type {
        let options = &self.config.options;
        let allowed = options.record_fields();
        let more = self.choices.weighted(&[(3, 0), (9, 1), (12, 2), (4, 3), (2, 4), (1, 9)]);
        let count = if has_fields {
            (allowed.start + more.min(self.fuel + 1)).min(allowed.end - 1)
        } else {
            0
        };
        let is_tuple = options.allow_tuple && self.choices.chance(28);
        let mut parameters = Parameters::new();
        if options.allow_named_records && self.choices.chance(12) {
            parameters =
                parameters.with("__record__", self.name(&RECORD_NAMES, &ODD_RECORD_NAMES, 0));
        }
        let (mut names, mut contents) = (Vec::<String>::new(), Vec::with_capacity(count));
        for position in 0..count {
            if !is_tuple {
                let name = self.name(&PLAIN_NAMES, &ODD_NAMES, position);
                let is_taken = names.iter().any(|taken| taken == name);
                names.push(if is_taken { format!("f{position}") } else { name.to_owned() });
            }
            contents.push(self.any(depth - 1, Slot::Inner));
        }
        Type::from(TypeKind::Record((!is_tuple).then(|| names.into()), contents))
            .with_parameters(parameters)
    }

    /// Mostly the usual name for the position, so that records often share their fields.
    fn name(
        &mut self,
        plain: &[&'static str],
        odd: &[&'static str],
        position: usize,
    ) -> &'static str {
        match usize::from(self.choices.byte()) {
            0..128 => plain[position % plain.len()],
            choice @ 208.. if self.config.options.allow_odd_names => odd[choice % odd.len()],
            choice => plain[choice % plain.len()],
        }
    }

    /// A branch that Awkward would merge with an earlier one gives way to a leaf that it would
    /// not. Where the options leave no such leaf, the type is the first branch alone.
    fn union(&mut self, depth: usize) -> Type {
        let wanted = self.choices.weighted(&[(11, 2), (4, 3), (1, 4)]);
        let is_optional = self.config.options.allows_options() && self.choices.chance(20);
        let mut branches = Vec::<Type>::with_capacity(wanted);
        for _ in 0..wanted {
            let stands_apart = |branch: &Type| {
                branch.kind != TypeKind::Unknown
                    && !branches.iter().any(|earlier| earlier.is_mergeable_with(branch))
            };
            let mut branch = Some(self.any(depth - 1, Slot::Bare)).filter(stands_apart);
            if branch.is_none() && branches.len() < 2 {
                branch =
                    leaves(self.config).find(|leaf| stands_apart(leaf) && leaf.depth() < depth);
            }
            branches.extend(branch);
        }
        if is_optional {
            let optional = |branch| self.decorate(Type::option(uncategorized(branch)));
            branches = branches.into_iter().map(optional).collect();
        }
        match branches.len() {
            0 | 1 => branches.pop().unwrap_or_else(|| TypeKind::Unknown.into()),
            _ => self.decorate(TypeKind::Union(branches).into()),
        }
    }

    /// Now and then makes the type categorical, or gives it a parameter.
    fn decorate(&mut self, drawn: Type) -> Type {
        let options = &self.config.options;
        match self.choices.byte() {
            choice @ 228..248 if options.allow_categorical => {
                let has_node = if drawn.is_option() {
                    options.allow_indexed_option
                } else {
                    options.allow_indexed
                };
                let is_barred = |inner: &Type| match inner.kind {
                    TypeKind::Union(_) => true,
                    TypeKind::Primitive(dtype) if dtype.is_complex() => {
                        !options.allow_odd_categories || inner.is_categorical()
                    }
                    _ => inner.is_categorical(),
                };
                let is_wanted = drawn.depth() == 0 || choice >= 244;
                if has_node && is_wanted && !drawn.any(&is_barred) {
                    drawn.categorical()
                } else {
                    drawn
                }
            }
            choice @ 248.. if options.allow_parameters => {
                let (key, value) = match choice % 4 {
                    0 => ("note", json!(1)),
                    1 => ("note", json!("text")),
                    2 => ("__doc__", json!("it's \"é\"")),
                    _ => ("a b", json!({"list": [1.5, null, true]})),
                };
                let parameters = drawn.parameters.clone().with(key, value);
                drawn.with_parameters(parameters)
            }
            _ => drawn,
        }
    }
}

pub(super) fn uncategorized(element: Type) -> Type {
    let parameters = element.parameters.clone().without("__categorical__");
    element.with_parameters(parameters)
}
