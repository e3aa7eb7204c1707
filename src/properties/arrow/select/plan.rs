//! The arguments of a kernel, and where each row of its result must come from.

use arrow::array::ArrayRef;

use super::{Kernel, Options};
use crate::{
    findings::{Stop, Verdict},
    properties::{
        Case,
        arrow::{input, oracle, settings::Setting},
    },
    subjects::arrow::{leaves::integers, wrappers::capacity},
};

pub(super) struct Plan {
    pub inputs: Vec<ArrayRef>,
    /// The indices of `take`, or a mask.
    pub argument: Option<ArrayRef>,
    /// For each row of the result, an input and a row in it, or a null.
    pub picks: Vec<Option<(usize, usize)>>,
}

impl Plan {
    pub fn new(case: &Case<Options>) -> Verdict<Self> {
        let (options, mask) = (&case.options, &case.options.mask);
        let mut inputs = input::of_one_type(&case.arrays, options.rows)?;
        let rows = inputs[0].len();
        let all_rows = |inputs: &[ArrayRef]| -> Vec<_> {
            let rows =
                |(at, array): (usize, &ArrayRef)| (0..array.len()).map(move |row| Some((at, row)));
            inputs.iter().enumerate().flat_map(rows).collect()
        };
        let (argument, picks) = match options.kernel {
            Kernel::Slice => {
                let start = options.offset % (rows + 1);
                (None, all_rows(&inputs)[start..][..options.length % (rows - start + 1)].to_vec())
            }
            Kernel::Take => {
                let index_type = options.index_type.value();
                let wrap = |index: usize| index.checked_rem(rows.min(capacity(&index_type)));
                let picks: Vec<_> =
                    options.indices().into_iter().map(|index| Some((0, wrap(index?)?))).collect();
                let junk = usize::from(options.index_under_nulls);
                let numbers: Vec<_> =
                    picks.iter().map(|pick| pick.map_or(junk, |(_, row)| row)).collect();
                let nulls =
                    picks.contains(&None).then(|| picks.iter().map(Option::is_some).collect());
                let indices = integers(index_type, &numbers, nulls);
                (Some(indices.map_err(|error| Stop::Broken(error.to_string()))?), picks)
            }
            Kernel::Filter => {
                let selected = (0..rows).filter(|&row| mask.selects(row));
                (Some(mask.array(rows)), selected.map(|row| Some((0, row))).collect())
            }
            Kernel::Nullif => {
                let picks = (0..rows).map(|row| (!mask.selects(row)).then_some((0, row)));
                (Some(mask.array(rows)), picks.collect())
            }
            Kernel::Concat => (None, all_rows(&inputs)),
            Kernel::Interleave => {
                let all = all_rows(&inputs);
                let wrapped =
                    options.indices().into_iter().filter_map(|index| index?.checked_rem(all.len()));
                (None, wrapped.map(|at| all[at]).collect())
            }
            Kernel::Zip => {
                // With one array, both sides are that one.
                inputs.resize(2, inputs[0].clone());
                let rows = rows.min(inputs[1].len());
                let is_scalar = [options.scalar_truthy, options.scalar_falsy]
                    .map(|is_asked| is_asked && rows > 0);
                for (side, is_scalar) in inputs.iter_mut().zip(is_scalar) {
                    *side = side.slice(0, if is_scalar { 1 } else { rows });
                }
                let sides = (0..rows).map(|row| (usize::from(!mask.selects(row)), row));
                let picks =
                    sides.map(|(side, row)| Some((side, if is_scalar[side] { 0 } else { row })));
                (Some(mask.array(rows)), picks.collect())
            }
        };
        Ok(Self { inputs, argument, picks })
    }

    /// The rows of the result, given those of each input.
    pub fn pick<T: Clone>(&self, inputs: &[Vec<T>], null: &T) -> Vec<T> {
        let row = |pick: &Option<(usize, usize)>| inputs[pick.as_ref()?.0].get(pick.as_ref()?.1);
        self.picks.iter().map(|pick| row(pick).unwrap_or(null).clone()).collect()
    }

    pub fn is_refusal(&self, message: &str) -> bool {
        oracle::is_key_overflow(message, &self.inputs)
            || oracle::lacks_nullable_branch(message) && self.picks.contains(&None)
    }
}
