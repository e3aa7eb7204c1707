//! Draws a whole case of one operation: its arrays, their edits, and its arguments.

use arbitrary::Unstructured;
use serde_json::{Map, Value as Json};

use super::{Draw, edits, labels::labelled, split_off};
use crate::{
    generate::{Choices, Config},
    layout::{Layout, RecordArray},
    properties::{
        Case,
        awkward::{
            operand::Operand,
            operation::{Invocation, Operation, SecondOpinion},
            tiling::Tiling,
        },
    },
};

/// The arguments are read from this many bytes, ahead of the arrays, so that a mutation of one
/// leaves the other alone.
const DIALS: usize = 56;

pub(in super::super) fn case(operation: &Operation, u: &mut Unstructured<'_>) -> Case<Invocation> {
    let mut dials = split_off(u, DIALS);
    let lazy = dials.chance(10);
    let mut also = operation.draw_second_opinion(&mut dials);
    let (tiling, has_operands) = (Tiling::draw(&mut dials), dials.chance(14));
    let mut options = Config::builder().allow_virtual(dials.chance(25)).swarm(u);
    if tiling.is_some() {
        options =
            options.max_depth(1).max_record_fields(2).max_length(3).min_length(1).max_leaf_size(6);
    }
    if tiling.is_some_and(|tiling| tiling.is_inner) {
        // Only a plain list at the top can be made long.
        options = options
            .allow_regular(false)
            .allow_union(false)
            .allow_parameters(false)
            .allow_empty(false);
    } else if has_operands && dials.chance(70) {
        // Lists and NumPy arrays hold little else.
        options = options.allow_union(false).max_depth(1);
    }
    let mut draw = Draw { u, dials, options, tiling, arrays: Vec::new(), arguments: Map::new() };
    (operation.draw)(&mut draw);
    let Draw { u, mut dials, options, tiling, mut arrays, mut arguments } = draw;
    edits::apply(&mut arrays, &options, u);
    operation.draw_arguments(&arrays[0], &mut arguments, &mut dials);
    let name = operation.name.to_owned();
    let tiling = tiling.and_then(|tiling| {
        let fits = |tiling: &Tiling| tiling.fits(&arrays, operation.tiles, &arguments);
        [tiling, Tiling { is_inner: false, ..tiling }].into_iter().find(fits)
    });
    let given_as = if has_operands && tiling.is_none() {
        let forms = operands(operation, &arrays, &mut dials);
        if dials.chance(10) {
            first_as_record(operation, &mut arrays).unwrap_or(forms)
        } else {
            forms
        }
    } else {
        Vec::new()
    };
    if options.allow_parameters && tiling.is_none() && given_as.is_empty() && dials.chance(12) {
        let with_labels = Vec::from_iter(arrays.iter().map(labelled));
        if (operation.requires)(&with_labels) {
            arrays = with_labels;
            // Only a twin tells where the parameters of a computed result belong.
            if operation.has_twin && dials.chance(50) {
                also = Some(SecondOpinion::Twin);
            }
        }
    }
    Case::new(
        arrays,
        Invocation { operation: name, arguments, lazy, also, given_as, tiling, then: Vec::new() },
    )
}

/// For each array, one of the forms that it can be given in.
fn operands(operation: &Operation, arrays: &[Layout], dials: &mut Choices<'_>) -> Vec<Operand> {
    let draw = |(position, array): (usize, &Layout)| {
        let fits = |operand: &Operand| {
            operand.suits(operation, position) && operand.as_seen(array).is_some()
        };
        let mut forms = Vec::from_iter(Operand::FOREIGN.into_iter().filter(fits));
        // A layout always fits, and would crowd out the others.
        if forms.is_empty() || dials.chance(if forms.len() == 1 { 70 } else { 20 }) {
            forms = vec![Operand::Array];
        }
        dials.pick(&forms)
    };
    let forms = Vec::from_iter(arrays.iter().enumerate().map(draw));
    if forms.iter().all(|form| *form == Operand::Array) { Vec::new() } else { forms }
}

/// Puts the first array in a record, since many operations seldom draw one.
fn first_as_record(operation: &Operation, arrays: &mut Vec<Layout>) -> Option<Vec<Operand>> {
    let (mut wrapped, names) = (arrays.clone(), Some(["x".to_owned()].into()));
    wrapped[0] = RecordArray::new(vec![arrays[0].clone()], names, arrays[0].len()).into();
    let fits = Operand::Record.suits(operation, 0)
        && wrapped[0].validate().is_ok()
        && Operand::Record.as_seen(&wrapped[0]).is_some()
        && (operation.requires)(&wrapped);
    fits.then(|| {
        *arrays = wrapped;
        vec![Operand::Record]
    })
}

impl Operation {
    pub(in super::super) fn draw_second_opinion(
        &self,
        dials: &mut Choices<'_>,
    ) -> Option<SecondOpinion> {
        let offer =
            |weight, opinion| (crate::generate::when(self.has(opinion), weight), Some(opinion));
        dials.weighted(&[
            (36, None),
            offer(10, SecondOpinion::Twin),
            offer(4, SecondOpinion::Typetracer),
            offer(2, SecondOpinion::DirtyMemory),
            offer(8, SecondOpinion::SecondTrip),
            offer(2, SecondOpinion::Attrs),
            offer(1, SecondOpinion::GivenAttrs),
            offer(1, SecondOpinion::LowLevel),
            offer(3, SecondOpinion::NamedAxes),
            offer(2, SecondOpinion::FirstNamedAxes),
        ])
    }

    /// Draws those that are not set yet.
    pub(in super::super) fn draw_arguments(
        &self,
        array: &Layout,
        arguments: &mut Map<String, Json>,
        dials: &mut Choices<'_>,
    ) {
        for parameter in self.parameters {
            if !arguments.contains_key(parameter.name) {
                let drawn = parameter.draw(array, dials);
                arguments.extend(drawn.map(|value| (parameter.name.to_owned(), value)));
            }
        }
        arguments.retain(|_, value| !value.is_null());
    }
}
