//! A target is a family of operations.

use super::{
    operation::{Invocation, Operation},
    reproduce,
    trial::Trial,
};
use crate::{
    Error, Result,
    findings::{Failure, Reproducer, Stop, Verdict},
    layout::Layout,
    properties::Case,
    subjects::awkward::AWKWARD,
};

pub(super) fn find<'a>(operations: &'a [Operation], name: &str) -> Verdict<&'a Operation> {
    let found = operations.iter().find(|operation| operation.name == name);
    found.ok_or_else(|| Stop::NotApplicable(format!("this target has no operation {name:?}")))
}

pub(super) fn trial<'a>(
    operations: &'a [Operation],
    invocation: &'a Invocation,
    arrays: &'a [Layout],
) -> Verdict<Trial<'a>> {
    Trial::new(find(operations, &invocation.operation)?, invocation, arrays)
}

pub(super) fn prepare(operations: &[Operation], cases: &[Case<Invocation>]) {
    let trials = cases.iter().flat_map(|case| trial(operations, &case.options, &case.arrays));
    AWKWARD.run_ahead(trials.flat_map(|trial| trial.likely_scripts()).collect());
}

pub(super) fn reproducer(trial: Verdict<Trial<'_>>, failure: &Failure) -> Result<Reproducer> {
    let program = trial.and_then(|trial| reproduce::program(&trial, failure));
    program.map(Reproducer::Python).map_err(|stop| Error::new("reproducer", format!("{stop:?}")))
}

pub(super) const fn names<const COUNT: usize>(operations: &[Operation]) -> [&'static str; COUNT] {
    let (mut names, mut position) = ([""; COUNT], 0);
    while position < COUNT {
        names[position] = operations[position].name;
        position += 1;
    }
    names
}

/// Declares the property of a table of operations, which need these packages beside Awkward.
macro_rules! family {
    ($property:ident, $target:literal, $summary:literal, [$($package:literal),*], $table:expr) => {
        pub struct $property;

        #[cfg(test)]
        impl $property {
            pub(super) const FAMILY: (&str, &[Operation]) = ($target, $table);
        }

        const _: () = {
            use $crate::{
                findings::{Failure, Reproducer, Verdict},
                generate::Choices,
                properties::{
                    Case, Property,
                    awkward::{draw, family, operation::Invocation},
                },
            };

            impl Property for $property {
                const TARGET: &'static str = $target;
                const SUMMARY: &'static str = $summary;
                const OPERATIONS: &'static [&'static str] = &family::names::<{ $table.len() }>($table);
                const IS_RUST: bool = false;
                const TAKES_EDITS: bool = true;
                type Options = Invocation;

                fn draw(u: &mut arbitrary::Unstructured<'_>) -> Case<Invocation> {
                    draw::case(&$table[Choices::read(u, |choices| choices.up_to($table.len() - 1))], u)
                }

                fn check(case: &Case<Invocation>) -> Verdict {
                    family::trial($table, &case.options, &case.arrays)?.judge().map(drop)
                }

                fn prepare(cases: &[Case<Invocation>]) {
                    family::prepare($table, cases);
                }

                fn passes(case: &Case<Invocation>) -> f64 {
                    case.options.passes()
                }

                fn reproducer(case: &Case<Invocation>, failure: &Failure) -> $crate::Result<Reproducer> {
                    family::reproducer(family::trial($table, &case.options, &case.arrays), failure)
                }

                fn operation(case: &Case<Invocation>) -> &'static str {
                    family::find($table, &case.options.operation).unwrap_or(&$table[0]).name
                }

                fn subjects() -> $crate::Result<Vec<String>> {
                    $crate::subjects::awkward::AWKWARD.versions(&["awkward", "numpy" $(, $package)*])
                }
            }
        };
    };
}
pub(super) use family;
