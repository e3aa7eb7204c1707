//! The target `python_function`: a user's own function raises nothing, and gives twins one result.

mod call;
mod reproduce;
mod setup;

use arbitrary::Unstructured;

use self::call::Ending;
pub(crate) use self::setup::Setup;
#[cfg(feature = "cli")]
pub(crate) use self::setup::VARIABLE;
use super::{Case, Property};
use crate::{
    Config, Layout, Result,
    findings::{Failure, FailureKind, Oracle, Reproducer, Stop, Verdict},
    generate::ConfigBuilder,
    shrink::stays_within,
    subjects::awkward::AWKWARD,
};

/// The site of every difference, since one mistake about the layout makes differences of all kinds.
const TWINS: &str = "twins disagree";

/// The arrays of a case are the arguments, and then perhaps a twin of one of them.
pub(crate) struct Function;

/// A case, taken apart.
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
        Some(Self { plain, twin })
    }
}

/// Arrays of one length, as far as each one's own bounds allow.
fn draw_together(configs: &[Config], u: &mut Unstructured<'_>) -> Vec<Layout> {
    let first = configs[0].layout(u);
    let mut length = first.len();
    loop {
        let of_length = |config: &Config| {
            let options = config.options().clone();
            let rows = length.clamp(options.min_length, options.max_length.unwrap_or(usize::MAX));
            options.length(rows).build()
        };
        // The first array is drawn again if the others cannot be as long.
        let kept = usize::from(length == first.len());
        match configs[kept..].iter().map(of_length).collect::<Result<Vec<_>>>() {
            Ok(others) => {
                let drawn = others.iter().map(|config| config.layout(u));
                return std::iter::once(first).take(kept).chain(drawn).collect();
            }
            Err(error) if length == 0 => unreachable!("each builds at its least length: {error}"),
            Err(_) => length /= 2,
        }
    }
}

impl Property for Function {
    const TARGET: &'static str = "python_function";
    const SUMMARY: &'static str = "Your own Python function, named with --function";
    const OPERATIONS: &'static [&'static str] = &["function"];
    const IS_RUST: bool = false;
    type Options = Setup;

    fn draw(u: &mut Unstructured<'_>) -> Case<Setup> {
        let Ok((setup, configs)) = Setup::current() else {
            return Case::new(Vec::new(), Setup::default());
        };
        let mut arrays = if setup.has_independent_lengths {
            configs.iter().map(|config| config.layout(u)).collect()
        } else {
            draw_together(configs, u)
        };
        let position = u.choose_index(arrays.len()).unwrap_or(0);
        // A twin would have another form.
        if configs[position].options().of_form.is_none() {
            arrays.push(configs[position].twin(&arrays[position], u));
        }
        Case::new(arrays, setup.clone())
    }

    fn check(case: &Case<Setup>) -> Verdict {
        let (setup, call) = (&case.options, case.options.call());
        let Arguments { plain, twin } = Arguments::of(case).ok_or_else(|| {
            Stop::NotApplicable("expected an array for each argument, and at most a twin".into())
        })?;
        let first = setup.run(plain.to_vec())?;
        let Some((position, twin)) = twin else { return first.verdict() };
        let mut swapped = plain.to_vec();
        swapped[position] = twin.clone();
        let difference = match (&first, &setup.run(swapped)?) {
            (Ending::Returned(one), Ending::Returned(other)) => match one.difference(other) {
                Some(difference) => difference.to_string(),
                None => return Ok(()),
            },
            (Ending::Returned(_), Ending::Refused(error))
            | (Ending::Refused(error), Ending::Returned(_)) => format!("Only one raises:\n{error}"),
            _ => return first.verdict(),
        };
        // A function that does not agree with itself cannot be held to agree on a twin.
        if setup.run(plain.to_vec())? != first {
            return Ok(());
        }
        let detail = format!(
            "{difference}\nThe last array has the type and the values of argument {}, in another layout.",
            position + 1
        );
        Err(call.fail(FailureKind::WrongValue, TWINS, detail).seen_by(Oracle::Twin))
    }

    fn may_shrink(found: &Case<Setup>, shrunk: &Case<Setup>) -> bool {
        let (Some(before), Some(after)) = (Arguments::of(found), Arguments::of(shrunk)) else {
            return false;
        };
        let obeys = |position: usize, array: &Layout| {
            ConfigBuilder::from_json(&found.options.arguments[position])
                .is_ok_and(|options| stays_within(&options, &before.plain[position], array))
        };
        let is_level =
            |arrays: &[Layout]| arrays.iter().all(|array| array.len() == arrays[0].len());
        shrunk.options == found.options
            && after.plain.iter().enumerate().chain(after.twin).all(|(at, array)| obeys(at, array))
            && (found.options.has_independent_lengths
                || is_level(after.plain)
                || !is_level(before.plain))
    }

    fn reproducer(case: &Case<Setup>, failure: &Failure) -> Result<Reproducer> {
        reproduce::program(case, failure).map(Reproducer::Python)
    }

    fn subjects() -> Result<Vec<String>> {
        let versions = AWKWARD.versions(&["awkward", "numpy"])?;
        // A case that is replayed names its own function.
        if let Ok((setup, _)) = Setup::current() {
            setup.try_import()?;
        }
        Ok(versions)
    }
}
