//! Draws single values that obey their rules.

use arbitrary::Unstructured;

use super::{Dice, rules::Rules};
use crate::{Config, Dtype, Type, Value, generate::when, layout::TypeKind};

/// The dtype of a leaf whose values lie on one line.
pub(super) fn dtype(leaf: &Type) -> Option<Dtype> {
    match leaf.kind {
        TypeKind::Primitive(dtype) if !dtype.is_complex() && dtype != Dtype::Float128 => {
            Some(dtype)
        }
        _ => None,
    }
}

/// The nearest value that the dtype has. A time is a count of its units.
pub(super) fn nearest(dtype: Dtype, number: f64) -> Value {
    match dtype {
        _ if dtype.is_float() => {
            let mut bytes = Vec::new();
            dtype.write(&Value::Float(number), &mut bytes);
            dtype.read(&bytes)
        }
        _ => whole(dtype, number.round() as i128),
    }
}

/// The same for a dtype that is no float.
pub(super) fn whole(dtype: Dtype, number: i128) -> Value {
    let ticks = number.clamp((Value::NAT + 1).into(), i64::MAX.into()) as i64;
    match (dtype, dtype.integer_range()) {
        (Dtype::Datetime64(unit), _) => Value::Datetime(ticks, unit),
        (Dtype::Timedelta64(unit), _) => Value::Timedelta(ticks, unit),
        (Dtype::Bool, _) | (_, None) => Value::Bool(number > 0),
        (_, Some(range)) => Value::Int(number.clamp(*range.start(), *range.end())),
    }
}

pub(super) fn as_float(value: &Value) -> f64 {
    match *value {
        Value::Bool(truth) => u8::from(truth).into(),
        Value::Int(number) => number as f64,
        Value::Float(number) => number,
        Value::Datetime(ticks, _) | Value::Timedelta(ticks, _) => ticks as f64,
        _ => f64::NAN,
    }
}

/// A round number if the rules allow one. It breaks them only if they contradict each other.
pub(super) fn simplest(dtype: Dtype, rules: &Rules) -> Value {
    let bounds = || rules.least.iter().chain(&rules.most);
    let round = bounds().map(as_float).flat_map(|bound| [bound.ceil(), bound.floor()]);
    let round = [0.0, 1.0].into_iter().chain(round.filter(|number| number.abs() < 1e15));
    let mut candidates = (round.map(|number| nearest(dtype, number)))
        .chain(rules.one_of.iter().chain(bounds()).cloned());
    candidates.find(|value| rules.admits_value(value)).unwrap_or_else(|| nearest(dtype, 0.0))
}

#[derive(Clone, Copy)]
enum Source {
    Simplest,
    Typical,
    Listed,
    Ordinary,
    NearCut,
    Cut,
    End,
    Nan,
    Anything,
}

pub(super) fn number(dtype: Dtype, rules: &Rules, dice: &mut Dice<'_>) -> Value {
    const ATTEMPTS: usize = 4;
    let (has_typical, has_list, has_cuts) =
        (!rules.typical.is_empty(), !rules.one_of.is_empty(), !rules.cuts.is_empty());
    let ends = Vec::from_iter(rules.least.iter().chain(&rules.most));
    let is_known = has_typical || has_list;
    let sources = [
        (1, Source::Simplest),
        (when(has_typical, 70), Source::Typical),
        (when(has_list, 40), Source::Listed),
        (if is_known || has_cuts { 4 } else { 70 }, Source::Ordinary),
        (when(has_cuts, if is_known { 20 } else { 70 }), Source::NearCut),
        (when(has_cuts, 8), Source::Cut),
        (when(!ends.is_empty(), 5), Source::End),
        (when(rules.may_be_nan, 6), Source::Nan),
        (when(!is_known, 2), Source::Anything),
    ];
    for _ in 0..ATTEMPTS {
        let value = match dice.weighted(&sources) {
            Source::Simplest => break,
            Source::Typical => typical(dtype, &rules.typical, dice),
            Source::Listed => dice.pick(&rules.one_of).clone(),
            Source::Ordinary => nearest(dtype, ordinary(dtype, rules, dice)),
            Source::NearCut => nearest(dtype, near_cut(dtype, &rules.cuts, dice)),
            Source::Cut => nearest(dtype, *dice.pick(&rules.cuts)),
            Source::End => (*dice.pick(&ends)).clone(),
            Source::Nan => match dtype {
                Dtype::Datetime64(unit) => Value::Datetime(Value::NAT, unit),
                Dtype::Timedelta64(unit) => Value::Timedelta(Value::NAT, unit),
                _ => Value::Float(f64::NAN),
            },
            Source::Anything => anything(&dtype.into(), dice),
        };
        if rules.admits_value(&value) {
            return value;
        }
    }
    simplest(dtype, rules)
}

/// One of them, or a number between two neighbours.
fn typical(dtype: Dtype, values: &[Value], dice: &mut Dice<'_>) -> Value {
    let position = dice.up_to(values.len() - 1);
    // One that is listed twice may be a marker such as -999, with nothing around it.
    let is_marker = |value: &Value| values.iter().filter(|other| *other == value).count() > 1;
    match values.get(position..position + 2) {
        Some(pair @ [low, high]) if dice.chance(90) && !pair.iter().any(is_marker) => {
            let (low, high) = (as_float(low), as_float(high));
            nearest(dtype, low + (high - low) * dice.fraction())
        }
        _ => values[position].clone(),
    }
}

/// Anywhere in a modest range, and otherwise of the size of an angle, a count or a momentum.
fn ordinary(dtype: Dtype, rules: &Rules, dice: &mut Dice<'_>) -> f64 {
    let modest = |bound: &Option<Value>| {
        let is_huge = |bound: &f64| dtype.is_float() && bound.abs() >= 1e30;
        bound.as_ref().map(as_float).filter(|bound| !is_huge(bound))
    };
    let (fraction, is_small) = (dice.fraction(), !dice.chance(35));
    let step = fraction * if is_small { 6.4 } else { 100.0 };
    match (modest(&rules.least), modest(&rules.most)) {
        _ if dtype == Dtype::Bool => fraction,
        (Some(least), Some(most)) => least + (most - least) * fraction,
        (Some(least), None) => least + step,
        (None, Some(most)) => most - step,
        (None, None) if is_small => step - 3.2,
        (None, None) => step,
    }
}

fn near_cut(dtype: Dtype, cuts: &[f64], dice: &mut Dice<'_>) -> f64 {
    let cut = *dice.pick(cuts);
    if !dtype.is_float() {
        dice.weighted(&[(3, cut), (3, -cut), (1, cut + 1.0), (1, cut - 1.0)])
    } else if cut == 0.0 {
        2.0 * dice.fraction() - 1.0
    } else if cuts.contains(&-cut) {
        cut * 1.2 * dice.fraction()
    } else {
        cut * (0.3 + 2.7 * dice.fraction())
    }
}

/// What the generator draws for a type that has values.
pub(super) fn anything(element: &Type, dice: &mut Dice<'_>) -> Value {
    let config = Config::builder().of_type(element.clone()).allow_nan(false).length(1).build();
    let seed = u64::from(dice.byte()) << 8 | u64::from(dice.byte());
    let bytes = Dice::seeded(seed).bytes(128);
    let config = config.expect("a part of a valid type is valid");
    config.layout(&mut Unstructured::new(&bytes)).value(0)
}
