//! A pattern of truth values and nulls, repeated to any length.

use std::sync::Arc;

use arrow::array::{ArrayRef, BooleanArray};
use serde::{Deserialize, Serialize};

use super::settings::several;
use crate::generate::Choices;

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Slot {
    Yes,
    No,
    Null,
    /// A null with a set bit under it.
    NullOverYes,
}

/// An empty pattern is all true.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Mask {
    pattern: Vec<Slot>,
    /// The number of rows that are sliced off the front of the array.
    offset: u8,
    /// The number of false rows after each repeat of the pattern.
    #[serde(skip_serializing_if = "Option::is_none")]
    gap: Option<u8>,
}

impl Mask {
    pub fn draw(choices: &mut Choices<'_>) -> Self {
        // Kernels choose their strategy by the share of rows that is selected.
        let (yes, null) = choices.pick(&[(4, 0), (4, 1), (30, 1), (1, 0), (30, 0)]);
        let slots =
            [(yes, Slot::Yes), (4, Slot::No), (null, Slot::Null), (null, Slot::NullOverYes)];
        let pattern = several(13, choices, |choices| choices.weighted(&slots));
        Self { pattern, offset: choices.pick(&[0, 0, 0, 1, 3, 8, 63]), gap: None }
    }

    /// Half of the time, so few rows are selected that kernels visit only those.
    pub fn maybe_sparse(self, choices: &mut Choices<'_>) -> Self {
        Self { gap: choices.chance(50).then(|| choices.pick(&[40, 20, 100, 255])), ..self }
    }

    fn slot(&self, row: usize) -> Slot {
        let period = self.pattern.len() + usize::from(self.gap.unwrap_or(0));
        row.checked_rem(period)
            .map_or(Slot::Yes, |at| self.pattern.get(at).copied().unwrap_or(Slot::No))
    }

    /// Whether the row is true, and not null.
    pub fn selects(&self, row: usize) -> bool {
        self.slot(row) == Slot::Yes
    }

    /// A `BooleanArray`.
    pub fn array(&self, rows: usize) -> ArrayRef {
        let before = usize::from(self.offset);
        let junk = (0..before).map(|at| if at % 2 == 0 { Slot::Yes } else { Slot::No });
        let slots: Vec<_> = junk.chain((0..rows).map(|row| self.slot(row))).collect();
        let bits = slots.iter().map(|slot| matches!(slot, Slot::Yes | Slot::NullOverYes));
        let valid: Vec<_> = slots.iter().map(|slot| matches!(slot, Slot::Yes | Slot::No)).collect();
        let nulls = valid.contains(&false).then(|| valid.into());
        Arc::new(BooleanArray::new(bits.collect(), nulls).slice(before, rows))
    }
}
