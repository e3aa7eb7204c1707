//! Draws arrays that suit an operation, and partners that suit an array.

mod case;
mod dials;
mod edits;
mod labels;
mod shapes;
mod values;

use arbitrary::Unstructured;
use serde_json::{Map, Value as Json};

pub(super) use self::{case::case, dials::split_off, shapes::*};
use crate::{
    generate::{Choices, Config, ConfigBuilder},
    layout::{
        Dtype, Index, IndexedOptionArray, Layout, ListOffsetArray, RegularArray, Type, TypeKind,
        Value,
    },
    model::awkward::{Column, item, list_depth, map_type, required},
};

pub(super) struct Draw<'a, 'b> {
    u: &'a mut Unstructured<'b>,
    pub dials: Choices<'b>,
    /// Narrowed at random for this case.
    pub options: ConfigBuilder,
    pub tiling: Option<super::tiling::Tiling>,
    pub arrays: Vec<Layout>,
    pub arguments: Map<String, Json>,
}

/// Missing values hide regular lists from the generator's bounds. A right result may have to fill
/// them in, and would pass for a hang. So such a case is not run, and drawing fills in nothing.
pub(super) fn has_huge_rows(element: &Type) -> bool {
    const MOST_IN_A_ROW: usize = 20_000;
    fn full_row(element: &Type) -> usize {
        let inner = element.children().iter().map(full_row).fold(0, usize::saturating_add).max(1);
        match element.kind {
            TypeKind::Regular(_, size) => inner.saturating_mul(size.max(1)),
            _ => inner,
        }
    }
    full_row(element) > MOST_IN_A_ROW
}

impl<'b> Draw<'_, 'b> {
    pub fn split_off(&mut self, bytes: usize) -> Choices<'b> {
        split_off(self.u, bytes)
    }

    pub fn arbitrary<T: arbitrary::Arbitrary<'b>>(&mut self) -> T {
        self.u.arbitrary().expect("any bytes give a node")
    }

    /// Mostly `int64`.
    pub fn index_dtype(&mut self) -> Dtype {
        use Dtype::*;
        self.dials.pick(&[Int64, Int64, Int64, Int64, Int32, UInt32, UInt64, Int8, UInt8, Int16])
    }

    pub fn with_other_dtypes(&mut self, element: Type) -> Type {
        let numbers: Vec<_> = Dtype::all().filter(|dtype| !dtype.is_temporal()).collect();
        self.choices(|choices| {
            map_type(element, &mut |node| match node.kind {
                TypeKind::Primitive(_) if node.parameters.is_empty() => {
                    choices.pick(&numbers).into()
                }
                _ => node,
            })
        })
    }

    /// Adds an array like the first, with other dtypes.
    pub fn push_like_first(&mut self, length: Option<usize>) {
        let element = self.with_other_dtypes(self.arrays[0].element_type());
        let array = self.of_type(element, length);
        self.arrays.push(array);
    }

    /// Gives the last array the type that `edit` makes of its own, in a new layout.
    pub fn retype_last(&mut self, edit: &mut dyn FnMut(Type) -> Type) {
        let array = self.arrays.pop().expect("an array has been drawn");
        let element = map_type(array.element_type(), edit);
        let retyped = Layout::from_values(&element, &array.values()).unwrap_or(array);
        let retyped = self.twin(&retyped);
        self.arrays.push(retyped);
    }

    pub fn set(&mut self, name: &str, value: impl Into<Json>) {
        self.arguments.insert(name.to_owned(), value.into());
    }

    pub fn narrow(&mut self, narrow: impl FnOnce(ConfigBuilder) -> ConfigBuilder) {
        self.options = narrow(self.options.clone());
    }

    /// Keeps the dtypes that pass, of those that the swarm left if there are any.
    pub fn keep_dtypes(&mut self, keep: impl Fn(Dtype) -> bool) {
        let mut kept = self.options.dtypes.clone().unwrap_or_else(|| Dtype::all().collect());
        kept.retain(|dtype| keep(*dtype));
        self.options.dtypes = Some(if kept.is_empty() {
            Dtype::all().filter(|dtype| keep(*dtype)).collect()
        } else {
            kept
        });
    }

    fn config(&self) -> Config {
        self.options.clone().build().unwrap_or_default()
    }

    pub fn choices<T>(&mut self, draw: impl FnOnce(&mut Choices<'_>) -> T) -> T {
        Choices::read(self.u, draw)
    }

    pub fn layout(&mut self) -> Layout {
        self.config().layout(self.u)
    }

    pub fn element_type(&mut self) -> Type {
        self.config().element_type(self.u)
    }

    /// Where the swarm's switches or size rule the type or length out, the defaults stand in. A
    /// type that no valid array has gives a flat array.
    pub fn of_type(&mut self, element: Type, length: Option<usize>) -> Layout {
        let sized = |options: ConfigBuilder| match length {
            Some(rows) => options.length(rows),
            None => options,
        };
        let typed = |mut options: ConfigBuilder, element: Type| {
            options.dtypes = None;
            sized(options.of_type(element)).build()
        };
        let plain = || Config::builder().allow_virtual(self.options.allow_virtual);
        typed(self.options.clone(), element.clone())
            .or_else(|_| typed(plain(), element))
            .or_else(|_| typed(plain(), Dtype::Int64.into()))
            .expect("a flat array can have any length")
            .layout(self.u)
    }

    /// Adds an array whose drawn type has been through `reshape`.
    pub fn push_reshaped(&mut self, reshape: impl FnOnce(Type, &mut Choices<'_>) -> Type) {
        let drawn = self.element_type();
        let element = reshape(drawn, &mut self.dials);
        let array = self.of_type(element, None);
        self.arrays.push(array);
    }

    pub fn twin(&mut self, layout: &Layout) -> Layout {
        self.config().twin(layout, self.u)
    }

    pub fn near_twin(&mut self, layout: &Layout) -> Option<Layout> {
        self.config().near_twin(layout, self.u)
    }

    /// An odd layout for these values, which must have the type.
    pub fn holding(&mut self, element: &Type, values: &[Value]) -> Layout {
        self.twin(&Layout::from_values(element, values).expect("the values were made for the type"))
    }

    /// An array with the first array's outer `depth` levels of lists, around items of type `leaf`.
    /// With `may_vary`, levels become optional, variable, or of size 1 to be stretched.
    pub fn partner(&mut self, depth: usize, leaf: Type, may_vary: bool) -> Layout {
        let mut column = Column::new(self.arrays[0].element_type(), self.arrays[0].values());
        let (mut levels, depth) =
            (Vec::new(), if has_huge_rows(&column.element) { 0 } else { depth });
        while let Some(inner) = item(&column.element).filter(|_| levels.len() < depth) {
            let size = Column::new(required(&column.element), []).size();
            // Of 256: 20 are stretched, if it is the last level, and 36 more lose their size.
            let (size, is_stretched) = match self.choices(|choices| choices.byte()) {
                236.. if may_vary && levels.len() + 1 == depth => (Some(1), true),
                200.. if may_vary => (None, false),
                _ => (size, false),
            };
            let padded = |row: &Value| {
                let mut items = row.items().to_vec();
                items.resize(
                    if is_stretched { 1 } else { size.unwrap_or(items.len()) },
                    Value::None,
                );
                items
            };
            let lists: Vec<_> = column.rows.iter().map(padded).collect();
            levels.push((Vec::from_iter(lists.iter().map(Vec::len)), size));
            column = Column::new(inner, lists.concat());
        }
        let mut partner = self.of_type(leaf, Some(column.rows.len()));
        if levels.is_empty() {
            return partner;
        }
        for (lengths, size) in levels.into_iter().rev() {
            let rows = lengths.len() as i64;
            partner = match size {
                Some(size) => RegularArray::new(partner, size, lengths.len()).into(),
                None => ListOffsetArray::new(Index::offsets_of(lengths), partner).into(),
            };
            if may_vary && self.choices(|choices| choices.chance(12)) {
                let pick = |row| if self.choices(|choices| choices.chance(25)) { -1 } else { row };
                partner = IndexedOptionArray::new(
                    Index::i64(Vec::from_iter((0..rows).map(pick))),
                    partner,
                )
                .into();
            }
        }
        self.twin(&partner)
    }

    /// Adds a partner that broadcasts with the first array: mostly as deep, else shallower or deeper.
    pub fn push_partner(&mut self, leaf: Type) {
        let deepest = list_depth(&self.arrays[0].element_type()).0;
        let depth = if self.dials.chance(35) { self.dials.up_to(deepest) } else { deepest };
        let leaf = if depth == deepest && self.dials.chance(12) { Type::list(leaf) } else { leaf };
        let partner = self.partner(depth, leaf, true);
        self.arrays.push(partner);
        self.seldom_misfit();
    }

    /// A type without lists, of those that the options allow.
    pub fn leaf_type(&mut self) -> Type {
        let flat = self.options.clone().max_depth(usize::from(self.dials.chance(15)));
        let flat =
            flat.allow_list(false).allow_list_offset(false).allow_regular(false).allow_empty(false);
        flat.build().map_or_else(|_| Dtype::Int64.into(), |flat| flat.element_type(self.u))
    }

    pub fn maybe_optional(&mut self, element: impl Into<Type>) -> Type {
        if self.dials.chance(25) { Type::option(element) } else { element.into() }
    }

    pub fn prefer_no_unions(&mut self) {
        self.options.allow_union &= self.dials.chance(25);
    }

    pub fn prefer_no_options(&mut self) {
        if !self.dials.chance(25) {
            self.narrow(|options| options.allow_indexed_option(false).allow_unmasked(false));
            self.narrow(|options| options.allow_byte_masked(false).allow_bit_masked(false));
        }
    }

    /// Nearly always leaves only numbers in lists and options.
    pub fn prefer_numbers(&mut self) {
        if !self.dials.chance(12) {
            self.narrow(|options| {
                options.allow_record(false).allow_string(false).allow_bytestring(false)
            });
            if !self.dials.chance(8) {
                self.narrow(|options| options.allow_union(false));
            }
        }
    }

    /// Nearly always leaves only the dtypes that all of NumPy's arithmetic takes.
    pub fn prefer_real_numbers(&mut self) {
        self.prefer_numbers();
        if !self.dials.chance(15) {
            self.keep_dtypes(|dtype| !dtype.is_temporal() && !dtype.is_complex());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_partner_does_not_fill_in_a_huge_missing_row() {
        let element = "option[1000 * 1000 * 1000 * 1000 * int8]".parse().unwrap();
        let mut draw = Draw {
            u: &mut Unstructured::new(&[]),
            dials: Choices::NONE,
            options: Config::builder(),
            tiling: None,
            arrays: vec![Layout::from_values(&element, &[Value::None]).unwrap()],
            arguments: Map::new(),
        };
        assert_eq!(draw.partner(4, Dtype::Bool.into(), false).type_string(), "1 * bool");
    }
}
