//! Keeps a shrinking case among those that the function was promised.

use super::{Arguments, Setup, everyday};
use crate::{
    Config, Layout, Value,
    generate::ConfigBuilder,
    like::{Arrangement, Like},
    properties::Case,
    shrink::stays_within,
};

/// The layouts that are tried for each simpler set of values, if the failure needs a twin.
const ARRANGEMENTS: u64 = 4;
/// A small array has few simpler ones, and fewer of its layouts fail.
const ARRANGEMENTS_IF_SMALL: u64 = 30;
const SMALL: usize = 16;

pub(super) fn may_shrink(found: &Case<Setup>, shrunk: &Case<Setup>) -> bool {
    let (Some(before), Some(after)) = (Arguments::of(found), Arguments::of(shrunk)) else {
        return false;
    };
    let setup = &found.options;
    let obeys = |position: usize, array: &Layout| {
        let obeys_rules = |text: &String| {
            Like::parse(text).is_ok_and(|like| array.values().iter().all(|row| like.admits(row)))
        };
        ConfigBuilder::from_json(&setup.arguments[position])
            .is_ok_and(|options| stays_within(&options, &before.plain[position], array))
            && (!setup.has_everyday_layouts || everyday::has_everyday_buffers(array))
            && setup.like.get(position).is_none_or(obeys_rules)
    };
    let is_level = |arrays: &[Layout]| arrays.iter().all(|array| array.len() == arrays[0].len());
    shrunk.options == found.options
        && after.plain.iter().enumerate().chain(after.twin).all(|(at, array)| obeys(at, array))
        && (setup.has_independent_lengths || is_level(after.plain) || !is_level(before.plain))
}

/// Cases with fewer rows, fewer items or rounder numbers, the boldest first. They are made from
/// the values, so related lists change together and a twin stays one.
pub(super) fn simpler(case: &Case<Setup>) -> Vec<Case<Setup>> {
    let Some(arguments) = Arguments::of(case) else { return Vec::new() };
    let source = |(position, array): (usize, &Layout)| {
        let options = ConfigBuilder::from_json(&case.options.arguments[position]).ok()?;
        let like = match case.options.like.get(position) {
            Some(text) => Like::parse(text),
            None => Like::of_type(options.of_type.as_ref()?),
        };
        let like = like.ok().filter(|like| *like.element() == array.element_type())?;
        Some((like, options.build().ok()?))
    };
    let sources: Option<Vec<_>> = arguments.plain.iter().enumerate().map(source).collect();
    let Some(sources) = sources else { return Vec::new() };
    let values = Vec::from_iter(arguments.plain.iter().map(Layout::values));
    let twin_of = arguments.twin.map(|(position, _)| position);
    let build = |values: &[Vec<Value>], seed| build(&case.options, &sources, values, twin_of, seed);
    let size = |values: &[Vec<Value>]| -> usize {
        sources.iter().zip(values).map(|((like, _), rows)| like.packed(rows).logical_size()).sum()
    };
    let seeds = |edited: &[Vec<Value>]| match size(edited) {
        _ if twin_of.is_none() => 0..1,
        smaller @ ..=SMALL if smaller < size(&values) => 1..ARRANGEMENTS_IF_SMALL,
        _ => 1..ARRANGEMENTS,
    };
    let is_packed = case.arrays.iter().all(|array| *array == array.packed());
    let unchanged = twin_of.is_some().then(|| build(&values, 0));
    if twin_of.is_none() && !is_packed {
        return Vec::new();
    }
    let edited = edits(&sources, &values);
    let edited = edited.iter().flat_map(|values| seeds(values).map(|seed| build(values, seed)));
    unchanged.into_iter().chain(edited).collect()
}

/// With a seed of zero, all are packed and there is no twin.
fn build(
    setup: &Setup,
    sources: &[(Like, Config)],
    values: &[Vec<Value>],
    twin_of: Option<usize>,
    seed: u64,
) -> Case<Setup> {
    let mut arrays = Vec::from_iter(sources.iter().zip(values).map(|(it, rows)| it.0.packed(rows)));
    if let Some(position) = twin_of.filter(|_| seed > 0) {
        let (like, config) = &sources[position];
        // Other values get other layouts, so that no kind is passed over every time.
        let seed = seed + ARRANGEMENTS_IF_SMALL * arrays[position].size() as u64;
        let arrangement = Arrangement { form_seed: seed, buffer_seed: seed };
        let mut twin = like.arrange(config, &arrays[position], arrangement);
        if setup.has_everyday_layouts {
            everyday::make(&mut twin, false);
        }
        arrays.push(twin);
    }
    Case::new(arrays, setup.clone())
}

fn edits(sources: &[(Like, Config)], values: &[Vec<Value>]) -> Vec<Vec<Vec<Value>>> {
    let length = values.iter().map(Vec::len).max().unwrap_or(0);
    let without = |run: std::ops::Range<usize>| {
        let rest = |rows: &Vec<Value>| {
            let kept = rows.iter().enumerate().filter(|(position, _)| !run.contains(position));
            kept.map(|(_, row)| row.clone()).collect()
        };
        values.iter().map(rest).collect()
    };
    let mut edits = Vec::from_iter(crate::like::runs(length).into_iter().map(without));
    for (position, (like, _)) in sources.iter().enumerate() {
        for rows in like.simpler(&values[position]) {
            edits.push([&values[..position], &[rows], &values[position + 1..]].concat());
        }
    }
    edits
}
