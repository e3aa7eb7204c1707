//! Repeats the rows of a case to a length at which kernels and formats change their ways.

use super::input::not_applicable;
use crate::{findings::Verdict, generate::Choices, layout::Layout, subjects::arrow::encoding};

/// The most values in one tiled array.
const MOST_VALUES: usize = 300_000;
/// Up to this length, a case takes about as long as one that is not tiled.
const LIGHT_ROWS: f64 = 200.0;

fn fits(rows: usize, layout: &Layout) -> bool {
    let per_row = layout.logical_size().div_ceil(layout.len().max(1));
    rows.saturating_mul(per_row.max(encoding::row_width(layout))) <= MOST_VALUES
}

/// `percent` times in a hundred, a length near a word of bits, a batch, or the reach of 16 bits.
pub(super) fn draw(percent: usize, arrays: &[Layout], choices: &mut Choices<'_>) -> Option<usize> {
    if !choices.chance(percent) {
        return None;
    }
    let edge =
        choices.weighted(&[(64, 64), (32, 128), (16, 256), (12, 1024), (3, 8192), (1, 65_536)]);
    let rows = edge + choices.pick(&[1, 0, 2, 3, 10, 40]) - 1;
    arrays.iter().all(|array| fits(rows, array)).then_some(rows)
}

/// How many rows the layout has once it is tiled.
pub(super) fn length(layout: &Layout, tiled: Option<usize>) -> Verdict<usize> {
    match tiled {
        Some(rows) if !fits(rows, layout) => Err(not_applicable("the tiled array is too large")),
        Some(rows) if !layout.is_empty() => Ok(rows),
        _ => Ok(layout.len()),
    }
}

/// For the mutator. It is less than the true cost, so that long cases stay in the mix.
pub(super) fn passes(tiled: Option<usize>) -> f64 {
    (tiled.unwrap_or(0) as f64 / LIGHT_ROWS).sqrt().max(1.0)
}
