//! `Arbitrary` for layouts, nodes, dtypes, types, forms and `Config`. None of them ever fails.

use std::sync::LazyLock;

use arbitrary::{Arbitrary, Result, Unstructured};

use super::{Choices, Config, ConfigBuilder, Switch};
use crate::layout::{
    BitMaskedArray, ByteMaskedArray, Dtype, EmptyArray, Form, IndexedArray, IndexedOptionArray,
    Layout, ListArray, ListOffsetArray, NodeKind, NumpyArray, RecordArray, RegularArray, Type,
    UnionArray, UnmaskedArray,
};

static DEFAULT: LazyLock<Config> = LazyLock::new(Config::default);

fn built(options: ConfigBuilder) -> Config {
    options.build().expect("these fixed options can be met")
}

impl<'a> Arbitrary<'a> for Layout {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        Ok(DEFAULT.layout(u))
    }
}

impl<'a> Arbitrary<'a> for Form {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        Ok(DEFAULT.form(u))
    }
}

impl<'a> Arbitrary<'a> for Type {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        Ok(DEFAULT.element_type(u))
    }
}

impl<'a> Arbitrary<'a> for Dtype {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        let all: Vec<_> = Dtype::all().collect();
        Ok(Choices::read(u, |choices| choices.pick(&all)))
    }
}

impl ConfigBuilder {
    /// Swarm testing: turns some switches off and narrows the dtypes, so that what is left comes
    /// up more often. It also draws `max_size` unless that is set. Nothing is ever turned on.
    ///
    /// Half of all inputs leave the switches alone. With a given type or form, or a `min_length`,
    /// the result may not build.
    #[must_use]
    pub fn swarm(mut self, u: &mut Unstructured<'_>) -> Self {
        Choices::read(u, |choices| {
            let size = choices.weighted(&[(10, 50), (2, 15), (3, 150), (1, 400)]);
            self.max_size.get_or_insert(size);
            if !choices.chance(50) {
                return self;
            }
            // A switch goes off when both its bits are set.
            let dropped = choices.bits(8) & choices.bits(8);
            for (position, switch) in Switch::ALL.iter().enumerate() {
                if dropped >> position & 1 == 1 && switch.name() != "allow_numpy" {
                    self = switch.set(self, false);
                }
            }
            let all = self.dtypes.clone().unwrap_or_else(|| Dtype::all().collect());
            if choices.chance(40) && !all.is_empty() {
                self.dtypes = Some((0..=choices.up_to(2)).map(|_| choices.pick(&all)).collect());
            }
            self
        })
    }
}

/// Draws every option but the type and form. No bytes give the defaults.
impl<'a> Arbitrary<'a> for Config {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        let mut options = Config::builder().swarm(u);
        Choices::read(u, |choices| {
            let mut bound = |most| choices.chance(25).then(|| choices.up_to(most));
            options.max_size = bound(20).or(options.max_size);
            options.max_leaf_size = bound(20);
            options.max_logical_size = bound(100);
            options.max_depth = bound(4);
            options.min_length = bound(12).unwrap_or(0);
            options.max_length = bound(12).map(|more| options.min_length + more);
            options.min_record_fields = bound(3).unwrap_or(0);
            options.max_record_fields = bound(4);
            options.allow_invalid_utf8 = choices.chance(20);
            options.allow_odd_categories = choices.chance(20);
            options.allow_numpy = !choices.chance(15);
        });
        let relaxed = || options.clone().min_length(0).allow_numpy(true);
        Ok(options.clone().build().unwrap_or_else(|_| built(relaxed())))
    }
}

impl<'a> Arbitrary<'a> for EmptyArray {
    fn arbitrary(_: &mut Unstructured<'a>) -> Result<Self> {
        Ok(Self::new())
    }
}

impl<'a> Arbitrary<'a> for NumpyArray {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        let dtype = u.arbitrary()?;
        let inner_shape = Choices::read(u, |choices| {
            let axes = choices.weighted(&[(4, 0), (2, 1), (1, 2)]);
            (0..axes).map(|_| choices.up_to(3)).collect()
        });
        let form =
            Form::new(crate::layout::FormKind::Numpy { dtype, inner_shape }, Default::default());
        match built(Config::builder().of_form(form).max_size(50)).layout(u) {
            Layout::Numpy(node) => Ok(node),
            _ => unreachable!("the layout has the given form"),
        }
    }
}

/// A node of this kind over drawn children, within the default `max_size`.
fn node(kind: NodeKind, u: &mut Unstructured<'_>) -> Layout {
    static ONLY_CHILD: LazyLock<Config> = LazyLock::new(|| built(Config::builder().max_size(30)));
    static SIBLING: LazyLock<Config> = LazyLock::new(|| built(Config::builder().max_size(10)));
    static PARENT: LazyLock<Config> = LazyLock::new(|| built(Config::builder().max_size(20)));
    let count = Choices::read(u, |choices| choices.up_to(3));
    let children = match kind {
        NodeKind::Record => (0..count).map(|_| SIBLING.layout(u)).collect(),
        NodeKind::Union => {
            let drawn: Vec<_> = (0..count.max(2)).map(|_| unwrapped(SIBLING.layout(u))).collect();
            distinct_branches(drawn)
        }
        _ if kind.is_list() => vec![ONLY_CHILD.layout(u)],
        _ => vec![unwrapped(ONLY_CHILD.layout(u))],
    };
    PARENT.wrap(kind, children, u).expect("the children suit the node")
}

/// The first node on the way down that an option, index or union can hold.
fn unwrapped(mut layout: Layout) -> Layout {
    while layout.kind().is_option() || matches!(layout, Layout::Indexed(_) | Layout::Union(_)) {
        layout = std::mem::replace(&mut layout.children_mut()[0], EmptyArray::new().into());
    }
    layout
}

/// Those of `drawn` that cannot be merged, and empty leaves if that is fewer than two.
fn distinct_branches(drawn: Vec<Layout>) -> Vec<Layout> {
    let wanted = drawn.len();
    let spares = [Dtype::Bool, Dtype::Int8].map(|dtype| NumpyArray::new(dtype, Vec::new()).into());
    let mut branches = Vec::<Layout>::new();
    for (position, branch) in drawn.into_iter().chain(spares).enumerate() {
        let element = branch.element_type();
        let merges = |earlier: &Layout| earlier.element_type().is_mergeable_with(&element);
        let is_needed = position < wanted || branches.len() < 2;
        if is_needed && branch.kind() != NodeKind::Empty && !branches.iter().any(merges) {
            branches.push(branch);
        }
    }
    branches
}

macro_rules! arbitrary_nodes {
    ($($variant:ident: $node:ident),*) => {$(
        impl<'a> Arbitrary<'a> for $node {
            fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
                match node(NodeKind::$variant, u) {
                    Layout::$variant(node) => Ok(node),
                    _ => unreachable!("the node has the given kind"),
                }
            }
        }
    )*};
}

arbitrary_nodes!(
    Regular: RegularArray,
    List: ListArray,
    ListOffset: ListOffsetArray,
    Record: RecordArray,
    Indexed: IndexedArray,
    IndexedOption: IndexedOptionArray,
    ByteMasked: ByteMaskedArray,
    BitMasked: BitMaskedArray,
    Unmasked: UnmaskedArray,
    Union: UnionArray
);
