//! The targets on the engines that read Arrow. Their operations and their model are in Python, in
//! `src/engines/`, and `catalogue.rs` is generated from there.

mod catalogue;
mod draw;
#[cfg(test)]
mod tests;
mod verdict;

use std::marker::PhantomData;

use arbitrary::Unstructured;

pub(super) use self::catalogue::*;
#[cfg(feature = "wheel")]
pub(crate) use self::draw::layout_for_users;
use self::draw::{Options, Shape};
use super::{Case, Property};
use crate::{
    Error, Result,
    engines::ENGINES,
    findings::{Failure, Reproducer, Verdict},
};

/// The operations of one target.
pub(crate) trait Family {
    const TARGET: &'static str;
    const SUMMARY: &'static str;
    const PACKAGES: &'static [&'static str];
    /// Parts of the names of the encodings that an engine does not take.
    const LACKS: &'static [&'static str];
    const OPERATIONS: &'static [&'static str];
    /// For each operation.
    const SHAPES: &'static [Shape];
}

macro_rules! families {
    ($(
        $family:ident $target:literal $summary:literal needs $packages:tt lacks $lacks:tt
        { $($operation:literal => $shape:ident,)* }
    )*) => {$(
        pub(crate) struct $family;

        impl super::Family for $family {
            const TARGET: &'static str = $target;
            const SUMMARY: &'static str = $summary;
            const PACKAGES: &'static [&'static str] = &$packages;
            const LACKS: &'static [&'static str] = &$lacks;
            const OPERATIONS: &'static [&'static str] = &[$($operation),*];
            const SHAPES: &'static [super::Shape] = &[$(super::Shape::$shape),*];
        }
    )*};
}
use families;

pub(crate) struct OnEngine<F>(PhantomData<F>);

impl<F: Family> Property for OnEngine<F> {
    const TARGET: &'static str = F::TARGET;
    const SUMMARY: &'static str = F::SUMMARY;
    const OPERATIONS: &'static [&'static str] = F::OPERATIONS;
    const IS_RUST: bool = false;
    const IS_ENGINE: bool = true;

    type Options = Options;

    fn draw(u: &mut Unstructured<'_>) -> Case<Options> {
        let allows = |name: &str| !F::LACKS.iter().any(|part| name.contains(part));
        draw::case(F::OPERATIONS, F::SHAPES, allows, u)
    }

    fn check(case: &Case<Options>) -> Verdict {
        verdict::of(case)
    }

    /// Each failure of a run carries its own, so this is for a case that passes.
    fn reproducer(case: &Case<Options>, _: &Failure) -> Result<Reproducer> {
        let source = verdict::pinned(case).map_err(|reason| Error::new("reproducer", reason))?;
        Ok(Reproducer::Python(source))
    }

    /// Others run in turn, so that the worker still has the arrays for their followers.
    fn prepare(cases: &[Case<Options>]) {
        if cases.len() > 1 && cases.iter().all(|case| case.arrays == cases[0].arrays) {
            verdict::run_ahead(cases);
        }
    }

    /// The first byte is the operation, and the arrays depend only on its shape.
    fn with_other_operations(input: &[u8]) -> Vec<Vec<u8>> {
        let Some((&first, rest)) = input.split_first() else { return Vec::new() };
        let this = usize::from(first) % F::SHAPES.len();
        let others =
            (0..F::SHAPES.len()).filter(|&at| at != this && F::SHAPES[at] == F::SHAPES[this]);
        others.map(|position| [&[position as u8], rest].concat()).collect()
    }

    fn passes(case: &Case<Options>) -> f64 {
        /// So many repeated rows cost as much as the call.
        const ROWS: f64 = 3000.0;
        1.0 + case.options.rows as f64 / ROWS
    }

    fn operation(case: &Case<Options>) -> &'static str {
        let known = F::OPERATIONS.iter().find(|name| **name == case.options.operation);
        known.unwrap_or(&F::OPERATIONS[0])
    }

    fn subjects() -> Result<Vec<String>> {
        ENGINES.versions(F::PACKAGES)
    }
}
