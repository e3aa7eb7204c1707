//! The target `python_function`: a user's own function raises nothing, and its result does not
//! depend on the layout. It may also be held to a reference, and to treating events independently.

mod call;
mod compare;
mod everyday;
pub(crate) mod notes;
mod oracles;
mod plan;
mod reproduce;
mod setup;
mod shown;
mod shrinking;
#[cfg(feature = "cli")]
mod study;

use arbitrary::Unstructured;

use self::plan::Drawer;
pub(crate) use self::setup::Setup;
#[cfg(feature = "cli")]
pub(crate) use self::{
    plan::{Plan, VARIABLE},
    study::Study,
};
use super::{Case, Property};
use crate::{
    Layout, Result,
    findings::{Failure, Reproducer, Stop, Verdict},
    subjects::awkward::AWKWARD,
};

/// The arrays of a case are the arguments, and then perhaps a twin of one of them.
pub(crate) struct Function;

/// A case, taken apart.
#[derive(Clone, Copy)]
struct Arguments<'a> {
    plain: &'a [Layout],
    /// The twin, and the position of the argument that it stands in for.
    twin: Option<(usize, &'a Layout)>,
}

impl<'a> Arguments<'a> {
    fn of(case: &'a Case<Setup>) -> Option<Self> {
        let (plain, rest) = case.arrays.split_at_checked(case.options.arguments.len())?;
        let is_twin = |argument: &Layout, twin: &Layout| {
            argument.element_type() == twin.element_type() && argument.to_value() == twin.to_value()
        };
        let twin = match rest {
            [] => None,
            [twin] => Some((plain.iter().position(|argument| is_twin(argument, twin))?, twin)),
            _ => return None,
        };
        let most = crate::subjects::python::Script::NAMES.len();
        (1..=most).contains(&plain.len()).then_some(Self { plain, twin })
    }
}

impl Property for Function {
    const TARGET: &'static str = "python_function";
    const SUMMARY: &'static str = "Your own Python function, named with --function";
    const OPERATIONS: &'static [&'static str] = &["function"];
    const IS_RUST: bool = false;
    type Options = Setup;

    fn draw(u: &mut Unstructured<'_>) -> Case<Setup> {
        match Drawer::current() {
            Ok(drawer) => Case::new(drawer.draw(u), drawer.plan.setup.clone()),
            Err(_) => Case::new(Vec::new(), Setup::default()),
        }
    }

    fn check(case: &Case<Setup>) -> Verdict {
        let arguments = Arguments::of(case).ok_or_else(|| {
            Stop::NotApplicable("expected an array for each argument, and at most a twin".into())
        })?;
        let setup = &case.options;
        match oracles::check(setup, arguments) {
            Err(Stop::Failed(mut failure)) if setup.given_as.is_some() => {
                setup.require_tables(&case.arrays)?;
                let tables = setup.table_sources(&case.arrays)?;
                failure.reproducer = Some(reproduce::program(case, &failure, &tables)?);
                Err(Stop::Failed(failure))
            }
            verdict => verdict,
        }
    }

    fn may_shrink(found: &Case<Setup>, shrunk: &Case<Setup>) -> bool {
        shrinking::may_shrink(found, shrunk)
    }

    fn simpler(case: &Case<Setup>) -> Vec<Case<Setup>> {
        shrinking::simpler(case)
    }

    fn shown(case: &Case<Setup>) -> Option<String> {
        shown::case(case)
    }

    fn reproducer(case: &Case<Setup>, failure: &Failure) -> Result<Reproducer> {
        reproduce::program(case, failure, &[]).map(Reproducer::Python)
    }

    fn subjects() -> Result<Vec<String>> {
        let versions = AWKWARD.versions(&["awkward", "numpy"])?;
        // A case that is replayed names its own function.
        if let Ok(drawer) = Drawer::current() {
            drawer.plan.setup.try_import()?;
        }
        Ok(versions)
    }
}
