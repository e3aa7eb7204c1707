//! What a result is held against: that on a twin, that of the reference, and those on two chunks.

use super::{
    Arguments, Setup,
    call::{Ending, Role},
    compare::has_content,
    notes::Note,
};
use crate::{
    Dtype, Layout, Value,
    findings::{FailureKind, Oracle, Stop, Verdict, failure::stable_words},
    layout::NumpyArray,
    subjects::python::is_hasty,
};

/// The sites of all differences, since one mistake makes differences of all kinds.
pub(super) const TWINS: &str = "twins disagree";
pub(super) const REFERENCE: &str = "the reference disagrees";
pub(super) const CHUNKS: &str = "chunks disagree";

/// Where an array is cut in two, if both chunks may be given to the function.
pub(super) fn middle(setup: &Setup, arrays: &[Layout]) -> Option<usize> {
    let (length, middle) = (arrays[0].len(), arrays[0].len() / 2);
    let allows = |options| {
        crate::generate::ConfigBuilder::from_json(options).is_ok_and(|it| it.min_length <= middle)
    };
    let is_level = arrays.iter().all(|array| array.len() == length);
    (middle > 0 && is_level && setup.arguments.iter().all(allows)).then_some(middle)
}

/// The same layout with `float64` for each narrower float.
fn widened(layout: &Layout) -> Layout {
    fn widen(layout: &mut Layout) {
        if let Layout::Numpy(node) = layout
            && matches!(node.dtype, Dtype::Float16 | Dtype::Float32)
        {
            let wide =
                NumpyArray::from_values(Dtype::Float64, &Vec::from_iter(node.stored_values()));
            (node.dtype, node.data) = (Dtype::Float64, wide.expect("they are floats").data);
        }
        layout.children_mut().iter_mut().for_each(widen);
    }
    let mut layout = layout.clone();
    widen(&mut layout);
    layout
}

/// How one oracle's other calls compare with the first.
enum Agreement {
    Same,
    /// One of the calls gave nothing to compare.
    Unknown,
    Different(String),
}

type Comparison = fn(&Setup, Arguments<'_>, &Ending) -> Verdict<Agreement>;

pub(super) fn check(setup: &Setup, arguments: Arguments<'_>) -> Verdict {
    let first = setup.run(Role::Function, arguments.plain)?;
    if let Ending::Returned(result) = &first
        && *result != Value::None
    {
        Note::Returned(has_content(result)).write();
    }
    let comparisons: [(&str, Comparison); 3] =
        [(TWINS, with_twin), (REFERENCE, with_reference), (CHUNKS, with_chunks)];
    for (site, compare) in comparisons {
        let Agreement::Different(mut detail) = compare(setup, arguments, &first)? else { continue };
        // A function that does not agree with itself cannot be held to agree with anything else.
        if setup.run(Role::Function, arguments.plain)? != first {
            Note::Random.write();
            return Ok(());
        }
        if is_rounding(setup, arguments, compare) {
            Note::Rounding.write();
            continue;
        }
        let Some(twin) = arguments.twin.filter(|_| site == TWINS) else {
            return Err(setup.call().fail(FailureKind::WrongValue, site, detail));
        };
        if !is_hasty() {
            detail = format!("{}\n{detail}", setup.parting(arguments.plain, twin));
        }
        let failure = setup.call().fail(FailureKind::WrongValue, site, detail.trim_start());
        return Err(failure.seen_by(Oracle::Twin));
    }
    if let Ending::Refused(error) = first { Err(Stop::Refused(error)) } else { Ok(()) }
}

/// In `float32`, a number can fall on either side of a cut or lose its digits in a difference, by
/// the order of the steps. No tolerance covers that, but the same values in `float64` tell.
fn is_rounding(setup: &Setup, arguments: Arguments<'_>, compare: Comparison) -> bool {
    let plain = Vec::from_iter(arguments.plain.iter().map(widened));
    if plain == arguments.plain || setup.tolerance().0 == 0.0 {
        return false;
    }
    let twin = arguments.twin.map(|(position, twin)| (position, widened(twin)));
    let wide = Arguments { plain: &plain, twin: twin.as_ref().map(|(at, twin)| (*at, twin)) };
    let agreement =
        setup.run(Role::Function, &plain).and_then(|first| compare(setup, wide, &first));
    matches!(agreement, Ok(Agreement::Same))
}

fn agreement(setup: &Setup, endings: [&Ending; 2], sources: [&str; 2]) -> Agreement {
    match endings {
        [Ending::Returned(one), Ending::Returned(other)] => {
            let mismatch = setup.tolerance().mismatch(one, other);
            mismatch.map_or(Agreement::Same, |it| Agreement::Different(it.describe(sources)))
        }
        [Ending::Refused(error), Ending::Returned(_)] => {
            Agreement::Different(format!("{error}\nThat is raised only {}.", sources[0]))
        }
        [Ending::Returned(_), Ending::Refused(error)] => {
            Agreement::Different(format!("{error}\nThat is raised only {}.", sources[1]))
        }
        _ => Agreement::Unknown,
    }
}

fn with_twin(setup: &Setup, arguments: Arguments<'_>, first: &Ending) -> Verdict<Agreement> {
    let Some((position, twin)) = arguments.twin else { return Ok(Agreement::Unknown) };
    let mut swapped = arguments.plain.to_vec();
    swapped[position] = twin.clone();
    let sources = ["in one layout", "for the same values in another"];
    Ok(agreement(setup, [first, &setup.run(Role::Function, &swapped)?], sources))
}

fn with_reference(setup: &Setup, arguments: Arguments<'_>, first: &Ending) -> Verdict<Agreement> {
    if setup.reference.is_none() {
        return Ok(Agreement::Unknown);
    }
    let packed = Vec::from_iter(arguments.plain.iter().map(Layout::packed));
    let expected = match setup.run(Role::Reference, &packed) {
        // Python's own arithmetic raises where NumPy's gives NaN or infinity.
        Err(Stop::Failed(failure)) if failure.kind == FailureKind::Error => {
            Note::ReferenceRaised(
                failure.detail.lines().last().map(stable_words).unwrap_or_default(),
            )
            .write();
            return Err(Stop::Refused(format!("the reference raises:\n{}", failure.detail)));
        }
        other => other?,
    };
    Ok(agreement(setup, [first, &expected], ["from the function", "from the reference"]))
}

fn with_chunks(setup: &Setup, arguments: Arguments<'_>, first: &Ending) -> Verdict<Agreement> {
    let arrays = arguments.plain;
    let middle = setup.has_independent_events.then(|| middle(setup, arrays)).flatten();
    let (Some(middle), Ending::Returned(whole)) = (middle, first) else {
        return Ok(Agreement::Unknown);
    };
    let run = |rows| setup.run(Role::Chunk(rows), arrays);
    let (Ending::Returned(one), Ending::Returned(other)) =
        (run(0..middle)?, run(middle..arrays[0].len())?)
    else {
        return Ok(Agreement::Unknown);
    };
    let joined = Ending::Returned(setup.tolerance().joined(&one, &other, whole));
    let chunks = format!("from the chunks [:{middle}] and [{middle}:] together");
    Ok(agreement(setup, [first, &joined], ["from all rows at once", &chunks]))
}
