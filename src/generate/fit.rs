//! Builds a `Config`: finds a form that meets all its options, or says which one cannot be met.

use super::{
    Choices, Config, ConfigBuilder,
    config::{Dtypes, Shape},
    cost::{Cost, Size},
    forms, types,
};
use crate::{
    Error, Result,
    error::ensure,
    layout::{
        Dtype, Form, FormKind, IndexKind, MAX_VALUES, NodeKind, Parameters, Text, Type, TypeKind,
        validity::{check_form, check_nesting},
    },
};

const DEFAULT_MAX_SIZE: usize = 50;
const SIZE_LIMIT: usize = 1_000_000;
const MIN_FIELDS_LIMIT: usize = 1_000;

impl ConfigBuilder {
    /// Checks that some layout obeys all the options. The error names one that cannot be met.
    pub fn build(self) -> Result<Config> {
        check_ranges(&self)?;
        let (times, numbers) = match &self.dtypes {
            Some(dtypes) => dtypes.iter().partition(|dtype| dtype.is_temporal()),
            None => Dtype::all().partition(|dtype| dtype.is_temporal()),
        };
        let mut config = Config {
            options: self,
            shape: Shape::Any,
            dtypes: Dtypes { numbers, times },
            limit: Size::default(),
            effort: 0,
            simplest: Form::new(FormKind::Empty, Parameters::new()),
        };
        match (config.options.of_type.clone(), config.options.of_form.clone()) {
            (Some(_), Some(_)) => {
                return Err(Error::new("of_form", "give a type or a form, not both"));
            }
            (Some(element), None) => {
                check_nesting(&element, Type::children, |_| 1)
                    .map_err(|error| error.under("type"))?;
                check_type(&element)?;
                config.simplest = forms::draw(&config, &element, 0, &mut Choices::NONE.clone());
                config.effort = 2 * count_nodes(&element);
                config.shape = Shape::Type(element);
                config.adopt_simplest().map_err(|error| error.under("type"))?;
            }
            (None, Some(form)) => {
                config.simplest = form.clone();
                config.shape = Shape::Form(form);
                config.adopt_simplest().map_err(|error| error.under("form"))?;
            }
            (None, None) => {
                config.set_limit(DEFAULT_MAX_SIZE);
                config.effort = (2 + config.limit.stored / 4).min(40);
                config.simplest = config.find_simplest()?;
            }
        }
        Ok(config)
    }
}

impl Default for Config {
    fn default() -> Self {
        Self::builder().build().expect("the default options can be met")
    }
}

fn check_ranges(options: &ConfigBuilder) -> Result<()> {
    let bounds = [
        ("max_size", options.max_size.unwrap_or(0), "the limit", SIZE_LIMIT),
        ("max_logical_size", options.max_logical_size.unwrap_or(0), "the limit", MAX_VALUES),
        ("min_record_fields", options.min_record_fields, "the limit", MIN_FIELDS_LIMIT),
        ("min_length", options.min_length, "the limit", SIZE_LIMIT),
        ("min_length", options.min_length, "max_length", options.max_length.unwrap_or(usize::MAX)),
    ];
    match bounds.into_iter().find(|(_, value, _, most)| value > most) {
        Some((name, value, bound, most)) => {
            Err(Error::new(name, format!("{value} is above {bound}, {most}")))
        }
        None => Ok(()),
    }
}

/// Says in the terms of types what `check_form` would say of nodes that the user never chose.
fn check_type(element: &Type) -> Result<()> {
    let holds_directly = |test: fn(&Type) -> bool| {
        element.any(&|outer| outer.is_option() && test(&outer.children()[0]))
    };
    let reason = if holds_directly(|inner| matches!(inner.kind, TypeKind::Union(_))) {
        "no layout is an option of a union; write union[?a, ?b] for ?union[a, b]"
    } else if holds_directly(Type::is_option) {
        "no layout is an option of an option"
    } else {
        return Ok(());
    };
    Err(Error::new("type", reason))
}

fn count_nodes(element: &Type) -> usize {
    1 + element.children().iter().map(count_nodes).sum::<usize>()
}

impl Config {
    pub(super) fn fits(&self, form: &Form) -> bool {
        self.limit.covers(Cost::of(form, false).at(self.options.min_length))
    }

    fn set_limit(&mut self, default_size: usize) {
        let stored = self.options.max_size.unwrap_or(default_size);
        let default_logical = (10 * (stored + self.options.min_length) + 1000).min(MAX_VALUES);
        self.limit = Size {
            stored,
            // Below the cost of an impossible row, which no budget may cover.
            leaves: self
                .options
                .max_leaf_size
                .unwrap_or(stored + MAX_VALUES)
                .min(stored + MAX_VALUES),
            logical: self.options.max_logical_size.unwrap_or(default_logical),
        };
    }

    /// Checks the form that a given type or form led to, and sets the limits by it.
    fn adopt_simplest(&mut self) -> Result<()> {
        check_form(&self.simplest)?;
        self.check_switches(&self.simplest, false)?;
        let depth = self.simplest.element_type().depth();
        let max_depth = self.options.max_depth.unwrap_or(depth);
        ensure!(depth <= max_depth, "its depth is {depth}, and max_depth is {max_depth}");

        let (cost, rows) = (Cost::of(&self.simplest, false), self.options.min_length);
        let typical =
            cost.typical_row.saturating_mul(rows.max(2)).saturating_add(cost.fixed.stored);
        self.set_limit(typical.clamp(DEFAULT_MAX_SIZE, SIZE_LIMIT));
        ensure!(
            rows == 0 || cost.row != Size::IMPOSSIBLE,
            "it can have no rows, and min_length is {rows}"
        );
        let need = cost.at(rows);
        for (name, need, have) in [
            ("max_size", need.stored, self.limit.stored),
            ("max_leaf_size", need.leaves, self.limit.leaves),
            ("max_logical_size", need.logical, self.limit.logical),
        ] {
            ensure!(
                need <= have,
                "{rows} rows of it need a {name} of {need}, and {name} is {have}"
            );
        }
        Ok(())
    }

    fn check_switches(&self, form: &Form, in_categories: bool) -> Result<()> {
        let (options, kind, text) = (&self.options, form.node_kind(), form.parameters.text());
        let is_categorical = form.parameters.is_categorical();
        let is_last_resort = text.is_some() && kind == NodeKind::ListOffset && !options.allow_list;
        let (node_switch, node_is_allowed) = options.node_switch(kind);
        let is_deep =
            matches!(&form.kind, FormKind::Numpy { inner_shape, .. } if !inner_shape.is_empty());
        let is_narrow = form.index_kind().is_some_and(|index| index != IndexKind::I64);
        let is_tuple = matches!(form.kind, FormKind::Record { fields: None, .. });
        for (switch, is_needed, is_on) in [
            (node_switch, !is_last_resort, node_is_allowed),
            ("allow_string", text == Some(Text::String), options.allow_string),
            ("allow_bytestring", text == Some(Text::Bytes), options.allow_bytestring),
            ("allow_categorical", is_categorical, options.allow_categorical),
            ("allow_multidimensional", is_deep, options.allow_multidimensional),
            ("allow_index32", is_narrow, options.allow_index32),
            ("allow_tuple", is_tuple, options.allow_tuple),
            (
                "allow_named_records",
                form.parameters.record_name().is_some(),
                options.allow_named_records,
            ),
        ] {
            ensure!(is_on || !is_needed, "it needs {switch}, which is off");
        }
        ensure!(
            !in_categories || !is_categorical && kind != NodeKind::Union,
            "categorical data cannot hold a union or more categorical data"
        );
        match &form.kind {
            FormKind::Numpy { dtype, .. } => {
                ensure!(
                    self.dtypes.iter().any(|allowed| allowed == *dtype),
                    "{dtype} is not among the dtypes"
                );
            }
            FormKind::Record { contents, .. } => ensure!(
                options.record_fields().contains(&contents.len()),
                "{} fields are outside min_record_fields and max_record_fields",
                contents.len()
            ),
            _ => {}
        }
        for (at, child) in form.children().iter().enumerate().filter(|_| text.is_none()) {
            (self.check_switches(child, in_categories || is_categorical))
                .map_err(|error| error.under(form.step_to(at)))?;
        }
        Ok(())
    }

    /// The first form that fits among the leaves, and the leaves under a node that lets its rows
    /// cost less.
    fn find_simplest(&self) -> Result<Form> {
        let options = &self.options;
        let leaves = || types::leaves(self);
        if leaves().next().is_none() {
            return Err(Error::new(
                "allow_numpy",
                "no leaf is allowed: allow numbers of some dtype, strings, bytestrings, EmptyArray \
                 or records without fields",
            ));
        }
        type Wrap = fn(Type) -> Type;
        let wrappers: [(bool, Wrap); 4] = [
            (true, |leaf| leaf),
            (options.allows_variable_lists(), |leaf| Type::list(leaf)),
            (options.allow_indexed_option, |leaf| Type::option(leaf)),
            (options.allow_regular, |leaf| Type::regular(leaf, 0)),
        ];
        (wrappers.into_iter().filter(|(allowed, _)| *allowed))
            .flat_map(|(_, wrap)| leaves().map(wrap))
            .filter(|element| options.max_depth.is_none_or(|most| element.depth() <= most))
            .map(|element| forms::draw(self, &element, 0, &mut Choices::NONE.clone()))
            .find(|form| self.fits(form))
            .ok_or_else(|| {
                let reason = format!(
                    "no allowed layout has {} rows within max_size {}, max_leaf_size, \
                     max_logical_size and max_depth",
                    options.min_length, self.limit.stored
                );
                Error::new("min_length", reason)
            })
    }
}
