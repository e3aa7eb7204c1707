//! Shrinks a case's options as JSON, without knowing what they mean.

use serde_json::Value as Json;

/// How far `options` is from `simplest`. Zero only if they are equal.
pub(super) fn distance(options: &Json, simplest: &Json) -> u128 {
    if options == simplest {
        return 0;
    }
    1 + match options {
        Json::Null | Json::Bool(false) => 0,
        Json::Bool(true) => 1,
        Json::Number(number) => number
            .as_i128()
            .map_or(1 << 64, |whole| 1 + 2 * whole.unsigned_abs() + u128::from(whole < 0)),
        Json::String(text) => 1 + text.len() as u128,
        Json::Array(items) => {
            items.iter().enumerate().map(|(at, item)| 1 + distance(item, &simplest[at])).sum()
        }
        Json::Object(members) => {
            members.iter().map(|(key, member)| distance(member, &simplest[key])).sum()
        }
    }
}

/// Every value that differs from `options` by one step, the boldest steps first.
pub(super) fn simpler(options: &Json, simplest: &Json) -> Vec<Json> {
    if options == simplest {
        return Vec::new();
    }
    let mut steps = vec![simplest.clone(), Json::Null];
    match options {
        Json::Bool(true) => steps.push(false.into()),
        Json::Number(number) => {
            let whole = number.as_i64().unwrap_or(2);
            // Ever smaller steps lead to a threshold.
            let lowered = (1..63).map(|bits| whole / (1 << bits)).take_while(|step| step.abs() > 1);
            let lowered = lowered.skip(1).map(|step| whole - step).chain([whole - whole.signum()]);
            steps.extend([0, 1, -1, whole / 2].into_iter().chain(lowered).map(Json::from));
        }
        Json::Array(items) => {
            steps.extend([items[..items.len() / 2].into(), items[items.len() / 2..].into()]);
            steps.extend(
                (0..items.len()).map(|at| [&items[..at], &items[at + 1..]].concat().into()),
            );
        }
        _ => {}
    }
    steps.extend(in_each_member(options, simplest, simpler));
    steps
}

/// `options` with one whole number a step nearer to zero, for each such number outside a list.
pub(super) fn lowered(options: &Json) -> Vec<Json> {
    match options.as_i64() {
        Some(0) => Vec::new(),
        Some(whole) => vec![(whole - whole.signum()).into()],
        None if options.is_array() => Vec::new(),
        None => in_each_member(options, &Json::Null, |member, _| lowered(member)),
    }
}

fn in_each_member(
    options: &Json,
    simplest: &Json,
    vary: fn(&Json, &Json) -> Vec<Json>,
) -> Vec<Json> {
    fn varied<Key: serde_json::value::Index + Copy>(
        options: &Json,
        simplest: &Json,
        key: Key,
        vary: fn(&Json, &Json) -> Vec<Json>,
    ) -> Vec<Json> {
        let with = |member| {
            let mut changed = options.clone();
            changed[key] = member;
            changed
        };
        vary(&options[key], &simplest[key]).into_iter().map(with).collect()
    }
    match options {
        Json::Array(items) => {
            (0..items.len()).flat_map(|at| varied(options, simplest, at, vary)).collect()
        }
        Json::Object(members) => {
            members.keys().flat_map(|key| varied(options, simplest, key, vary)).collect()
        }
        _ => Vec::new(),
    }
}
