//! Draws a whole case of one operation: its arrays, their edits, and its arguments.

use arbitrary::Unstructured;
use serde_json::{Map, Value as Json};

use super::{Draw, edits, split_off};
use crate::{
    generate::{Choices, Config},
    layout::Layout,
    properties::{
        Case,
        awkward::operation::{Invocation, Operation, SecondOpinion},
    },
};

/// The arguments are read from this many bytes, ahead of the arrays, so that a mutation of one
/// leaves the other alone.
const DIALS: usize = 40;

pub(in super::super) fn case(operation: &Operation, u: &mut Unstructured<'_>) -> Case<Invocation> {
    let mut dials = split_off(u, DIALS);
    let lazy = dials.chance(10);
    let also = operation.draw_second_opinion(&mut dials);
    let options = Config::builder().allow_virtual(dials.chance(25)).swarm(u);
    let mut draw = Draw { u, dials, options, arrays: Vec::new(), arguments: Map::new() };
    (operation.draw)(&mut draw);
    let Draw { u, mut dials, options, mut arrays, mut arguments } = draw;
    edits::apply(&mut arrays, &options, u);
    operation.draw_arguments(&arrays[0], &mut arguments, &mut dials);
    let name = operation.name.to_owned();
    Case::new(arrays, Invocation { operation: name, arguments, lazy, also, then: Vec::new() })
}

impl Operation {
    pub(in super::super) fn draw_second_opinion(
        &self,
        dials: &mut Choices<'_>,
    ) -> Option<SecondOpinion> {
        let weight = crate::generate::when;
        dials.weighted(&[
            (if self.model.is_some() { 14 } else { 3 }, None),
            (weight(self.has_twin, 5), Some(SecondOpinion::Twin)),
            (weight(self.has_typetracer, 2), Some(SecondOpinion::Typetracer)),
            (weight(self.has_twin, 1), Some(SecondOpinion::DirtyMemory)),
            (weight(self.is_round_trip(), 4), Some(SecondOpinion::SecondTrip)),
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
