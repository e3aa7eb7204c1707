//! Repeats the rows of a small case up to a length at which narrow integers overflow.
//!
//! The case keeps the small arrays and one number. So it is cheap to draw and to save, the script
//! stays short, and the shrinker can lower the number to where the failure begins.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value as Json};

use crate::{
    generate::Choices,
    layout::{Index, Layout, ListOffsetArray, TypeKind},
    subjects::python::Script,
};

/// In all the tiled arrays of a case together.
const MOST_VALUES: usize = 200_000;
const SHORT: usize = 300;

/// Which arrays of an operation can be tiled.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Tiles {
    All,
    /// The others are indexes, or a set.
    First,
    /// Only to a short length, since Python walks the rows, or each may become a file's row group.
    Short,
    /// Only rows above the axis, since the result grows with a power of the length along it.
    AboveAxis,
    Never,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Tiling {
    pub length: usize,
    /// Whether the items of the lists are repeated, in one long list and a short one after it.
    #[serde(default)]
    pub is_inner: bool,
}

/// How one array is tiled.
enum Plan {
    Rows,
    /// These are the items of its lists.
    Items(Layout),
    /// It has one value for each of the two lists of the others.
    TwoRows,
}

impl Tiling {
    pub fn draw(dials: &mut Choices<'_>) -> Option<Self> {
        let power = dials.weighted(&[(245, None), (8, Some(8)), (1, Some(15)), (2, Some(16))]);
        let (step, is_inner) = (dials.pick(&[1, 0, -1, 3, 40]), dials.chance(50));
        Some(Self { length: (1usize << power?).saturating_add_signed(step), is_inner })
    }

    fn plan(self, array: &Layout, position: usize) -> Option<Plan> {
        let element = array.element_type();
        match element.kind {
            _ if array.is_empty() => None,
            _ if !self.is_inner => Some(Plan::Rows),
            TypeKind::List(_) if element.parameters.is_empty() => {
                Some(array.packed().children()[0].clone())
                    .filter(|items| !items.is_empty())
                    .map(Plan::Items)
            }
            _ => (position > 0).then_some(Plan::TwoRows),
        }
    }

    /// The plan for each array that is tiled. `None` if one cannot be, or they would be too large.
    fn plans(
        self,
        arrays: &[Layout],
        tiles: Tiles,
        arguments: &Map<String, Json>,
    ) -> Option<Vec<Plan>> {
        let (length, axis) = (self.length, arguments.get("axis").and_then(Json::as_i64));
        // Regular dimensions may be broadcast across the tiled one, which would square the size.
        let has_regular = |array: &Layout| {
            array.element_type().any(&|node| matches!(node.kind, TypeKind::Regular(..)))
        };
        let has_union = |array: &Layout| array.nodes().any(|node| matches!(node, Layout::Union(_)));
        let count = match tiles {
            Tiles::Never => return None,
            // Some functions walk a union in Python, row by row, which would pass for a hang.
            _ if length > SHORT && arrays.iter().any(has_union) => return None,
            Tiles::Short | Tiles::AboveAxis if length > SHORT => return None,
            Tiles::AboveAxis if self.is_inner || axis.is_some_and(|axis| axis < 1) => return None,
            Tiles::First => 1,
            _ if arrays.len() > 1 && arrays.iter().any(has_regular) => return None,
            _ => arrays.len(),
        };
        let plans = arrays
            .iter()
            .take(count)
            .enumerate()
            .map(|(position, array)| self.plan(array, position));
        let plans = plans.collect::<Option<Vec<_>>>()?;
        let per_row = |(plan, array): (&Plan, &Layout)| match plan {
            Plan::Rows => array.logical_size().div_ceil(array.len()).max(1),
            Plan::Items(items) => items.logical_size().div_ceil(items.len()).max(1),
            Plan::TwoRows => 0,
        };
        let size = plans.iter().zip(arrays).map(per_row).sum::<usize>().checked_mul(length)?;
        (size <= MOST_VALUES).then_some(plans)
    }

    pub fn fits(self, arrays: &[Layout], tiles: Tiles, arguments: &Map<String, Json>) -> bool {
        self.plans(arrays, tiles, arguments).is_some()
    }

    /// The tiled arrays, each with the Python that makes it from the small one.
    pub fn apply(
        self,
        arrays: &[Layout],
        tiles: Tiles,
        arguments: &Map<String, Json>,
    ) -> Option<Vec<(Layout, String)>> {
        let repeated = |array: &Layout, name: &str, rows: usize| {
            let tiled = array.take(&Vec::from_iter((0..rows).map(|row| row % array.len())));
            (tiled, format!("ak.to_packed({name}[np.arange({rows}) % {}])", array.len()))
        };
        let tile = |((plan, array), name): ((Plan, &Layout), &&str)| match plan {
            Plan::Rows => repeated(array, name, self.length),
            Plan::TwoRows => repeated(array, name, 2),
            Plan::Items(items) => {
                let lengths = [self.length, items.len()];
                let (items, code) =
                    repeated(&items, &format!("ak.flatten({name})"), self.length + items.len());
                let lists = ListOffsetArray::new(Index::offsets_of(lengths), items);
                (lists.into(), format!("ak.unflatten({code}, {lengths:?})"))
            }
        };
        Some(
            self.plans(arrays, tiles, arguments)?
                .into_iter()
                .zip(arrays)
                .zip(&Script::NAMES)
                .map(tile)
                .collect(),
        )
    }
}
