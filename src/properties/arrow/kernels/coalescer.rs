//! `BatchCoalescer`, with each way to push rows into it.

use std::sync::Arc;

use arrow::{
    array::{AsArray, StructArray, UInt32Array},
    compute::kernels::coalesce,
    datatypes::DataType,
};
use serde::{Deserialize, Serialize};

use super::{
    Drawing, Given, Kernel, Plan,
    batch::{interleaved, joined, rows_by_batch},
    compare::draw_flat_type,
    drawing::Wrapping,
    given::require,
    kernel,
};
use crate::{
    findings::Verdict,
    layout::Value,
    properties::arrow::{invocation::invoke, mask::Mask, settings::several, table::Batching},
    subjects::arrow::draw::Palette,
};

pub(super) const KERNELS: &[Kernel] = &[kernel("BatchCoalescer", draw, plan)];

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Push {
    #[default]
    Whole,
    Filtered,
    ByIndices,
    Interleaved,
}

fn draw(drawing: &mut Drawing<'_, '_>) {
    use Push::*;
    drawing.argument("push", |choices| {
        choices.pick(&[Whole, Filtered, Filtered, ByIndices, Interleaved])
    });
    drawing.argument("size", |choices| choices.pick(&[4, 1, 2, 7, 20, 64, 1024]));
    drawing.argument("output", |choices| choices.up_to(20));
    drawing.argument("mask", |choices| Mask::draw(choices).maybe_sparse(choices));
    drawing.argument("indices", |choices| several(12, choices, |choices| choices.up_to(255)));
    if drawing.choose(|choices| choices.chance(35)) {
        drawing.table(Palette::ALL);
    } else {
        // Each of these types has a buffer of its own kind in the coalescer.
        drawing.argument("batches", |choices| Batching {
            cuts: vec![choices.up_to(70)],
            ..Batching::draw(8, choices)
        });
        let data_type = drawing.choose(|choices| match choices.up_to(5) {
            0 => DataType::Utf8View,
            1 => DataType::new_list(DataType::Int32, true),
            _ => draw_flat_type(choices),
        });
        drawing.flat(&data_type, Wrapping::Dictionary);
    }
    drawing.tiled_percent = 50;
}

/// All batches that come out but the last have the target size. One of them is judged, or that none follows.
fn plan(given: &Given<'_>) -> Verdict<Plan> {
    let (batches, size) = (given.table()?, given.argument::<usize>("size")?);
    require((1..=65_536).contains(&size))?;
    let (push, pattern, by_batch) =
        (given.argument("push")?, given.argument::<Mask>("mask")?, rows_by_batch(&batches)?);
    let (positions, (places, picked)) =
        (given.argument::<Vec<usize>>("indices")?, interleaved(given, &batches)?);
    let pushed = |rows: &Vec<Value>| -> Vec<Value> {
        match push {
            Push::Filtered => (0..rows.len())
                .filter(|&row| pattern.selects(row))
                .map(|row| rows[row].clone())
                .collect(),
            Push::ByIndices => positions
                .iter()
                .filter_map(|at| Some(rows[at.checked_rem(rows.len())?].clone()))
                .collect(),
            _ => rows.clone(),
        }
    };
    let rows = if matches!(push, Push::Interleaved) {
        picked
    } else {
        by_batch.iter().flat_map(pushed).collect()
    };
    let output = given.argument::<usize>("output")?
        % (rows.len() / size + 1 + usize::from(rows.len() >= 4 * size));
    let expected = joined(&batches, rows.into_iter().skip(output * size).take(size).collect());
    let mask = pattern.array(batches.len());
    macro_rules! pushing {
        ([$batches:ident $(, $name:ident)*] $coalescer:ident => $push:expr) => {
            invoke!([$batches, size, output $(, $name)*] {
                let mut $coalescer = coalesce::BatchCoalescer::new($batches[0].schema(), size);
                $push;
                $coalescer.finish_buffered_batch()?;
                let completed = std::iter::from_fn(|| $coalescer.next_completed_batch()).nth(output);
                Arc::new(StructArray::from(completed.unwrap_or($batches[0].slice(0, 0))))
            })
        };
    }
    let call = match push {
        Push::Whole => {
            pushing!([batches] coalescer => batches.iter().try_for_each(|batch| coalescer.push_batch(batch.clone()))?)
        }
        Push::Filtered => {
            pushing!([batches, mask] coalescer => batches.iter().try_for_each(|batch| {
            coalescer.push_batch_with_filter(batch.clone(), &mask.as_boolean().slice(0, batch.num_rows()))
        })?)
        }
        Push::ByIndices => {
            pushing!([batches, positions] coalescer => batches.iter().try_for_each(|batch| {
            let rows = positions.iter().filter_map(|at: &usize| Some(at.checked_rem(batch.num_rows())? as u32));
            coalescer.push_batch_with_indices(batch.clone(), &UInt32Array::from_iter_values(Vec::from_iter(rows)))
        })?)
        }
        Push::Interleaved => {
            pushing!([batches, places] coalescer => coalescer.push_batch_interleaved(&batches, &places)?)
        }
    };
    Plan::new(call, expected)
}
