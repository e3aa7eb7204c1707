//! The options of the generator.

use super::cost::Size;
use crate::layout::{Dtype, Form, NodeKind, Type};

/// Checked options for the generator. Every input decodes to a layout that obeys them.
#[derive(Clone)]
pub struct Config {
    pub(super) options: ConfigBuilder,
    pub(super) shape: Shape,
    pub(super) dtypes: Dtypes,
    pub(super) limit: Size,
    /// How many nodes a drawn type may have, or a given type may vary.
    pub(super) effort: usize,
    /// A form that fits the limits, for when a drawn one does not.
    pub(super) simplest: Form,
}

#[derive(Clone, Debug)]
pub(super) enum Shape {
    Any,
    Type(Type),
    Form(Form),
}

/// The allowed dtypes in two groups, so that the 26 temporal ones do not crowd out the others.
#[derive(Clone)]
pub(super) struct Dtypes {
    pub numbers: Vec<Dtype>,
    pub times: Vec<Dtype>,
}

impl Dtypes {
    pub fn iter(&self) -> impl Iterator<Item = Dtype> {
        self.numbers.iter().chain(&self.times).copied()
    }
}

impl Config {
    /// The default options, to be changed and then built.
    pub fn builder() -> ConfigBuilder {
        ConfigBuilder::default()
    }

    /// The options that this was built from. Clone them to build a variant.
    pub fn options(&self) -> &ConfigBuilder {
        &self.options
    }

    /// The bound on [`Layout::size`](crate::Layout::size), with the default filled in.
    pub fn max_size(&self) -> usize {
        self.limit.stored
    }

    /// The bound on [`Layout::logical_size`](crate::Layout::logical_size), with the default
    /// filled in.
    pub fn max_logical_size(&self) -> usize {
        self.limit.logical
    }
}

impl std::fmt::Debug for Config {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.options.fmt(f)
    }
}

/// One `allow_*` option, for front ends that offer them all by name.
#[derive(Clone, Copy)]
pub struct Switch {
    name: &'static str,
    description: &'static str,
    get: fn(&ConfigBuilder) -> bool,
    set: fn(ConfigBuilder, bool) -> ConfigBuilder,
}

impl Switch {
    /// The option's name, such as `allow_union`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What it allows, in a line.
    pub fn description(&self) -> &'static str {
        self.description.trim()
    }

    /// Its value in `options`.
    pub fn get(&self, options: &ConfigBuilder) -> bool {
        (self.get)(options)
    }

    /// `options` with this switch set.
    pub fn set(&self, options: ConfigBuilder, allowed: bool) -> ConfigBuilder {
        (self.set)(options, allowed)
    }
}

macro_rules! options {
    (
        optional { $($(#[doc = $optional_doc:literal])+ $optional:ident,)+ }
        minimums { $($(#[doc = $minimum_doc:literal])+ $minimum:ident,)+ }
        switches { $(#[doc = $switch_doc:literal] $switch:ident = $default:literal,)+ }
    ) => {
        /// The options of a [`Config`], not yet checked. Each field has a method that sets it.
        #[derive(Clone, Debug)]
        #[non_exhaustive]
        pub struct ConfigBuilder {
            /// The dtypes of numbers. Strings ignore it. Default: [`Dtype::all`].
            pub dtypes: Option<Vec<Dtype>>,
            /// The element type of every layout. Default: drawn.
            pub of_type: Option<Type>,
            /// The form of every layout. Default: drawn.
            pub of_form: Option<Form>,
            $($(#[doc = $optional_doc])+ pub $optional: Option<usize>,)+
            $($(#[doc = $minimum_doc])+ pub $minimum: usize,)+
            $(
                #[doc = $switch_doc]
                #[doc = concat!("Default: ", $default, ".")]
                pub $switch: bool,
            )+
        }

        impl Default for ConfigBuilder {
            fn default() -> Self {
                Self {
                    dtypes: None,
                    of_type: None,
                    of_form: None,
                    $($optional: None,)+
                    $($minimum: 0,)+
                    $($switch: $default,)+
                }
            }
        }

        impl ConfigBuilder {
            $(
                $(#[doc = $optional_doc])+
                #[must_use]
                pub fn $optional(self, most: usize) -> Self {
                    Self { $optional: Some(most), ..self }
                }
            )+
            $(
                $(#[doc = $minimum_doc])+
                #[must_use]
                pub fn $minimum(self, least: usize) -> Self {
                    Self { $minimum: least, ..self }
                }
            )+
            $(
                #[doc = $switch_doc]
                #[must_use]
                pub fn $switch(self, allowed: bool) -> Self {
                    Self { $switch: allowed, ..self }
                }
            )+
        }

        impl Switch {
            /// Every switch.
            pub const ALL: &'static [Switch] = &[$(Switch {
                name: stringify!($switch),
                description: $switch_doc,
                get: |options| options.$switch,
                set: ConfigBuilder::$switch,
            }),+];
        }
    };
}

options! {
    optional {
        /// The most scalars stored: numbers, offsets, indexes, masks, tags and field names. At
        /// most 1,000,000. Default: 50, or what two typical rows of a given type or form need.
        max_size,
        /// The most elements in all leaves, a whole string being one. Default: no bound.
        max_leaf_size,
        /// The most plain values, which repeats and overlaps multiply. Default: 1,000 more than
        /// ten times `max_size` and `min_length` together.
        max_logical_size,
        /// The most lists, records and unions around a leaf. Strings and options do not count.
        /// Default: no bound but the limit of 20 on drawn types.
        max_depth,
        /// The most rows. Default: no bound.
        max_length,
        /// The most fields in any record. Default: no bound.
        max_record_fields,
    }
    minimums {
        /// The fewest rows. Default: 0.
        min_length,
        /// The fewest fields in any record. Above `max_record_fields`, there are no records.
        /// Default: 0.
        min_record_fields,
    }
    switches {
        /// `NumpyArray`, other than the characters of strings.
        allow_numpy = true,
        /// `EmptyArray`, of type `unknown`.
        allow_empty = true,
        /// Strings.
        allow_string = true,
        /// Bytestrings.
        allow_bytestring = true,
        /// `RegularArray`, and so every dimension of fixed size.
        allow_regular = true,
        /// `ListOffsetArray`. Strings still use it when `ListArray` is ruled out too.
        allow_list_offset = true,
        /// `ListArray`.
        allow_list = true,
        /// `RecordArray`.
        allow_record = true,
        /// `UnionArray`.
        allow_union = true,
        /// `IndexedArray`.
        allow_indexed = true,
        /// `IndexedOptionArray`.
        allow_indexed_option = true,
        /// `ByteMaskedArray`.
        allow_byte_masked = true,
        /// `BitMaskedArray`.
        allow_bit_masked = true,
        /// `UnmaskedArray`.
        allow_unmasked = true,
        /// NaN and NaT.
        allow_nan = true,
        /// Buffers that Awkward loads on first use.
        allow_virtual = true,
        /// Categorical data.
        allow_categorical = true,
        /// Records whose fields have no names.
        allow_tuple = true,
        /// Records with a `__record__` name.
        allow_named_records = true,
        /// Parameters that mean nothing to Awkward.
        allow_parameters = true,
        /// Field and record names that are not plain identifiers.
        allow_odd_names = true,
        /// `int32` and `uint32` offsets and indexes.
        allow_index32 = true,
        /// `NumpyArray` with more than one dimension.
        allow_multidimensional = true,
        /// `NumpyArray` that is not contiguous.
        allow_strided = true,
        /// Stored data that no row refers to.
        allow_unreachable = true,
        /// Data that rows share or refer to out of order. Categorical data always may.
        allow_overlap = true,
        /// Empty lists that start past the end of their content.
        allow_stray_empty_lists = true,
        /// Strings that are not UTF-8.
        allow_invalid_utf8 = false,
        /// Complex numbers and strided strings as categories, on which `ak.validity_error` raises.
        allow_odd_categories = false,
    }
}

impl ConfigBuilder {
    /// The dtypes of numbers. Strings ignore it.
    #[must_use]
    pub fn dtypes(self, dtypes: impl IntoIterator<Item = Dtype>) -> Self {
        Self { dtypes: Some(dtypes.into_iter().collect()), ..self }
    }

    /// The element type of every layout. The nodes that hold it are drawn.
    #[must_use]
    pub fn of_type(self, element: Type) -> Self {
        Self { of_type: Some(element), ..self }
    }

    /// The form of every layout.
    #[must_use]
    pub fn of_form(self, form: Form) -> Self {
        Self { of_form: Some(form), ..self }
    }

    /// Sets `min_length` and `max_length` both.
    #[must_use]
    pub fn length(self, rows: usize) -> Self {
        self.min_length(rows).max_length(rows)
    }

    /// Whether the switch for this kind of node is on.
    pub fn allows(&self, kind: NodeKind) -> bool {
        self.node_switch(kind).1
    }

    pub(super) fn node_switch(&self, kind: NodeKind) -> (&'static str, bool) {
        match kind {
            NodeKind::Empty => ("allow_empty", self.allow_empty),
            NodeKind::Numpy => ("allow_numpy", self.allow_numpy),
            NodeKind::Regular => ("allow_regular", self.allow_regular),
            NodeKind::List => ("allow_list", self.allow_list),
            NodeKind::ListOffset => ("allow_list_offset", self.allow_list_offset),
            NodeKind::Record => ("allow_record", self.allow_record),
            NodeKind::Indexed => ("allow_indexed", self.allow_indexed),
            NodeKind::IndexedOption => ("allow_indexed_option", self.allow_indexed_option),
            NodeKind::ByteMasked => ("allow_byte_masked", self.allow_byte_masked),
            NodeKind::BitMasked => ("allow_bit_masked", self.allow_bit_masked),
            NodeKind::Unmasked => ("allow_unmasked", self.allow_unmasked),
            NodeKind::Union => ("allow_union", self.allow_union),
        }
    }

    pub(super) fn allows_variable_lists(&self) -> bool {
        self.allow_list_offset || self.allow_list
    }

    pub(super) fn allows_options(&self) -> bool {
        self.allow_indexed_option
            || self.allow_byte_masked
            || self.allow_bit_masked
            || self.allow_unmasked
    }

    /// The numbers of fields that a record may have. Empty if there may be no records.
    pub(super) fn record_fields(&self) -> std::ops::Range<usize> {
        let end = self.max_record_fields.map_or(usize::MAX, |most| most.saturating_add(1));
        self.min_record_fields..if self.allow_record { end } else { 0 }
    }
}
