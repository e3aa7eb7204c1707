//! Each kernel's call, as it is run and as a reproducer spells it.

use arrow::{
    array::{Array, ArrayRef, AsArray, Datum, Scalar},
    compute::{
        FilterBuilder, TakeOptions, concat, filter, interleave, kernels::zip::zip, nullif, take,
    },
    error::ArrowError,
};

use super::{Kernel, Options, Plan};
use crate::subjects::arrow::source::joined;

pub(super) fn run(plan: &Plan, options: &Options) -> Result<ArrayRef, ArrowError> {
    let inputs: Vec<&dyn Array> = plan.inputs.iter().map(AsRef::as_ref).collect();
    let argument = || plan.argument.as_deref().expect("the plan has this kernel's argument");
    let mask = || argument().as_boolean();
    match options.kernel {
        Kernel::Slice => Ok(inputs[0].slice(slice_start(plan, options), plan.picks.len())),
        Kernel::Take => {
            take(inputs[0], argument(), Some(TakeOptions { check_bounds: options.check_bounds }))
        }
        Kernel::Filter if options.optimize => {
            FilterBuilder::new(mask()).optimize().build().filter(inputs[0])
        }
        Kernel::Filter => filter(inputs[0], mask()),
        Kernel::Concat => concat(&inputs),
        Kernel::Interleave => interleave(&inputs, &pairs(plan)),
        Kernel::Nullif => nullif(inputs[0], mask()),
        Kernel::Zip => {
            let side = |at: usize| -> Box<dyn Datum> {
                let array = plan.inputs[at].clone();
                if is_scalar(plan, options, at) {
                    Box::new(Scalar::new(array))
                } else {
                    Box::new(array)
                }
            };
            zip(mask(), &*side(0), &*side(1))
        }
    }
}

/// Binds `result`.
pub(super) fn source(plan: &Plan, options: &Options, inputs: &[String], argument: &str) -> String {
    let (first, mask) = (&inputs[0], format!("{argument}.as_boolean()"));
    let all = joined(inputs.iter().map(|name| format!("&{name}")));
    let side = |at: usize| {
        if is_scalar(plan, options, at) {
            format!("&Scalar::new({}.clone())", inputs[at])
        } else {
            format!("&{}", inputs[at])
        }
    };
    let call = match options.kernel {
        Kernel::Slice => {
            let (start, length) = (slice_start(plan, options), plan.picks.len());
            return format!("let result = {first}.slice({start}, {length});");
        }
        Kernel::Take if options.check_bounds => {
            format!("take(&{first}, &{argument}, Some(TakeOptions {{ check_bounds: true }}))")
        }
        Kernel::Take => format!("take(&{first}, &{argument}, None)"),
        Kernel::Filter if options.optimize => {
            format!("FilterBuilder::new({mask}).optimize().build().filter(&{first})")
        }
        Kernel::Filter => format!("filter(&{first}, {mask})"),
        Kernel::Concat => format!("concat(&[{all}])"),
        Kernel::Interleave => format!("interleave(&[{all}], &{:?})", pairs(plan)),
        Kernel::Nullif => format!("nullif(&{first}, {mask})"),
        Kernel::Zip => format!("zip({mask}, {}, {})", side(0), side(1)),
    };
    format!("let result = {call}.unwrap();")
}

fn slice_start(plan: &Plan, options: &Options) -> usize {
    options.offset % (plan.inputs[0].len() + 1)
}

fn pairs(plan: &Plan) -> Vec<(usize, usize)> {
    plan.picks.iter().flatten().copied().collect()
}

fn is_scalar(plan: &Plan, options: &Options, side: usize) -> bool {
    [options.scalar_truthy, options.scalar_falsy][side] && !plan.picks.is_empty()
}
