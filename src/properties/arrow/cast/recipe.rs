//! The type to cast to, as changes to the input's type, so that it shrinks along with the input.

use std::sync::LazyLock;

use arrow::{
    compute::can_cast_types,
    datatypes::{DataType, Field},
};
use serde::{Deserialize, Serialize};

use crate::{
    arrow_types,
    generate::Choices,
    properties::arrow::settings::maybe,
    subjects::arrow::draw::{KEY_TYPES, RUN_END_TYPES, TEMPORAL_TYPES, ZONES, decimal_name},
};

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Lists {
    List,
    LargeList,
    ListView,
    LargeListView,
    FixedSize(u8),
    /// A list of fixed size 1 becomes its item.
    Item,
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Recipe {
    /// The type of every leaf that can be cast to it.
    leaves: Option<String>,
    /// The kind of every list.
    lists: Option<Lists>,
    /// Dictionaries and runs give way to their values.
    unwrap: bool,
    /// The key type of a new dictionary, and the run-end type of new runs.
    dictionary: Option<String>,
    runs: Option<String>,
    /// Those go around each leaf instead of the whole.
    wrap_leaves: bool,
    /// The whole becomes the items of such a list.
    enclose: Option<Lists>,
}

impl Lists {
    fn draw(choices: &mut Choices<'_>) -> Self {
        use Lists::*;
        let fixed = FixedSize(choices.pick(&[1, 2, 0, 3]));
        choices.pick(&[List, LargeList, ListView, LargeListView, fixed, fixed, Item])
    }

    fn of(self, item: Field) -> DataType {
        match self {
            Self::List => DataType::List(item.into()),
            Self::LargeList => DataType::LargeList(item.into()),
            Self::ListView => DataType::ListView(item.into()),
            Self::LargeListView => DataType::LargeListView(item.into()),
            Self::FixedSize(size) => DataType::FixedSizeList(item.into(), size.into()),
            Self::Item => item.data_type().clone(),
        }
    }
}

impl Recipe {
    /// A recipe for a cast from `from` that `can_cast_types` allows.
    pub fn draw(from: &DataType, choices: &mut Choices<'_>) -> Self {
        let leaves = maybe(70, choices, |choices| draw_leaf(from, choices).to_string());
        let recipe = Self {
            lists: maybe(50, choices, Lists::draw),
            unwrap: choices.chance(50),
            dictionary: maybe(15, choices, |choices| choices.pick(&KEY_TYPES).into()),
            runs: maybe(10, choices, |choices| choices.pick(&RUN_END_TYPES).into()),
            wrap_leaves: choices.chance(50),
            enclose: maybe(6, choices, Lists::draw),
            leaves: leaves.clone(),
        };
        let is_allowed =
            |recipe: &Self| recipe.apply(from).is_some_and(|to| can_cast_types(from, &to));
        [recipe, Self { leaves, ..Self::default() }]
            .into_iter()
            .find(is_allowed)
            .unwrap_or_default()
    }

    /// `None` if a name is not that of a suitable type.
    pub fn apply(&self, from: &DataType) -> Option<DataType> {
        let parse = |name: &Option<String>, suits: fn(&DataType) -> bool| match name {
            Some(name) => name.parse().ok().filter(suits).map(Some),
            None => Some(None),
        };
        let parsed = Parsed {
            recipe: self,
            leaves: parse(&self.leaves, |leaf| arrow_types::children(leaf).is_empty())?,
            keys: parse(&self.dictionary, DataType::is_integer)?,
            run_ends: parse(&self.runs, DataType::is_run_ends_type)?,
        };
        let inner = parsed.change(from);
        let whole = if self.wrap_leaves { inner } else { parsed.wrap(inner) };
        Some(match self.enclose {
            Some(lists) => lists.of(Field::new_list_field(whole, true)),
            None => whole,
        })
    }
}

struct Parsed<'a> {
    recipe: &'a Recipe,
    leaves: Option<DataType>,
    keys: Option<DataType>,
    run_ends: Option<DataType>,
}

impl Parsed<'_> {
    fn change(&self, from: &DataType) -> DataType {
        use DataType as D;
        // A safe cast may make a null anywhere, but a map's entries and keys must have none.
        let field = |child: &Field| {
            arrow_types::retyped(child, self.change(child.data_type())).with_nullable(true)
        };
        match (from, arrow_types::item_field(from), self.recipe.lists) {
            (D::Dictionary(..) | D::RunEndEncoded(..), ..) if self.recipe.unwrap => {
                self.change(arrow_types::unwrapped(from))
            }
            (D::Dictionary(key, values), ..) => {
                D::Dictionary(key.clone(), self.change(values).into())
            }
            (D::Union(branches, _), ..) => match (&self.leaves, branches.iter().next()) {
                (Some(_), Some((_, first))) => self.change(first.data_type()),
                _ => from.clone(),
            },
            (D::Map(..), ..) => arrow_types::map_fields(from, &|entries| {
                let D::Struct(pair) = entries.data_type() else { return entries.clone() };
                arrow_types::retyped(
                    entries,
                    D::Struct([pair[0].clone(), field(&pair[1]).into()].into()),
                )
            }),
            (_, Some(item), Some(lists)) => lists.of(field(item)),
            (D::Struct(_) | D::RunEndEncoded(..), ..) | (_, Some(_), _) => {
                arrow_types::map_fields(from, &field)
            }
            _ => {
                let leaf =
                    self.leaves.as_ref().filter(|to| can_cast_types(from, to)).unwrap_or(from);
                if self.recipe.wrap_leaves { self.wrap(leaf.clone()) } else { leaf.clone() }
            }
        }
    }

    fn wrap(&self, mut inner: DataType) -> DataType {
        if let Some(keys) = &self.keys {
            inner = DataType::Dictionary(keys.clone().into(), inner.into());
        }
        if let Some(ends) = &self.run_ends {
            let ends = Field::new("run_ends", ends.clone(), false);
            inner = DataType::RunEndEncoded(ends.into(), Field::new("values", inner, true).into());
        }
        inner
    }
}

/// A type to which some leaf of `from` can be cast.
fn draw_leaf(mut from: &DataType, choices: &mut Choices<'_>) -> DataType {
    static PLAIN: LazyLock<Vec<DataType>> = LazyLock::new(|| {
        let text = ["Utf8", "LargeUtf8", "Utf8View", "Binary", "LargeBinary", "BinaryView"];
        let fixed = ["FixedSizeBinary(0)", "FixedSizeBinary(1)", "FixedSizeBinary(3)"];
        let named = TEMPORAL_TYPES.into_iter().chain(text).chain(fixed).flat_map(str::parse);
        arrow_types::DTYPES.iter().map(|(_, natural)| natural.clone()).chain(named).collect()
    });
    while let children @ [_, ..] = &*arrow_types::children(from) {
        from = choices.pick(children);
    }
    let decimal = maybe(20, choices, decimal_name).and_then(|name| name.parse().ok());
    let allowed: Vec<_> = match decimal.as_ref().filter(|to| can_cast_types(from, to)) {
        Some(decimal) => vec![decimal],
        None => PLAIN.iter().filter(|to| can_cast_types(from, to)).chain([from]).collect(),
    };
    match choices.pick(&allowed) {
        DataType::Timestamp(unit, _) => {
            DataType::Timestamp(*unit, maybe(40, choices, |choices| choices.pick(&ZONES).into()))
        }
        other => other.clone(),
    }
}
