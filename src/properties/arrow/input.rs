//! Turns the layouts of a case into the arrays that a subject is given.

use std::{collections::BTreeSet, ops::Range};

use arrow::array::{Array, ArrayRef};

use super::{messages, tiling};
use crate::{
    findings::{Stop, Verdict},
    layout::{Layout, Type, Value},
    subjects::arrow::{
        build::{self, Unbuildable},
        encoding, read,
    },
};

pub(super) fn not_applicable(reason: &str) -> Stop {
    Stop::NotApplicable(reason.to_owned())
}

/// Some rows of a layout, in the encodings of `element`. After its last row comes its first again.
pub(super) fn convert(element: &Type, layout: &Layout, rows: Range<usize>) -> Verdict<ArrayRef> {
    if layout.text().is_none() && encoding::row_width(layout) > 4 * encoding::MOST_ROW_WIDTH {
        return Err(not_applicable("the junk under a null would be too large"));
    }
    build::of_rows(element, layout, rows.map(|row| row % layout.len())).map_err(|reason| {
        match reason {
            Unbuildable::Lacking(reason) => Stop::NotApplicable(reason),
            Unbuildable::Rejected(_) => Stop::Broken(reason.to_string()),
        }
    })
}

/// The values of an input. Its constructors have checked it, so `validate_full` is left to
/// [`blame`].
pub(super) fn values(array: &dyn Array) -> Verdict<Vec<Value>> {
    read::trusted(&array.to_data()).map_err(invalid)
}

/// A failure counts against the subject only if its inputs were valid. Their types and
/// traits are added to it.
pub(super) fn blame<'a>(
    verdict: Verdict,
    inputs: impl IntoIterator<Item = &'a ArrayRef>,
) -> Verdict {
    let Err(Stop::Failed(mut failure)) = verdict else { return verdict };
    let mut traits = BTreeSet::new();
    for input in inputs {
        read::checked(&input.to_data()).map_err(invalid)?;
        messages::add_traits(&input.to_data(), &mut traits);
        let line = format!("\ninput: {}", input.data_type());
        if !failure.detail.contains(&line) {
            failure.detail += &line;
        }
    }
    if !traits.is_empty() {
        failure.detail += &format!("\ntraits: {}", Vec::from_iter(traits).join(" "));
    }
    Err(Stop::Failed(failure))
}

fn invalid(reason: String) -> Stop {
    Stop::Broken(format!("the conversion made an invalid array: {reason}"))
}

/// One or more arrays of one `DataType`. The first layout names the encodings for all, so that
/// the shrinker can drop one in a single step.
pub(super) fn of_one_type(layouts: &[Layout], tiled: Option<usize>) -> Verdict<Vec<ArrayRef>> {
    let first = layouts.first().ok_or_else(|| not_applicable("there is no array"))?;
    let element = first.element_type();
    let mut arrays = vec![convert(&element, first, 0..tiling::length(first, tiled)?)?];
    for layout in &layouts[1..] {
        let padded = encoding::padded_as(element.clone(), &layout.element_type());
        let padded = padded.ok_or_else(|| not_applicable("the arrays have different types"))?;
        arrays.push(convert(&padded, layout, 0..tiling::length(layout, tiled)?)?);
    }
    Ok(arrays)
}
