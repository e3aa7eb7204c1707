//! For each of twenty bugs that arrow-rs has fixed, the target that would meet it draws the kind
//! of array and the options that it needed.

use arrow::{
    array::{Array, ArrayRef, AsArray},
    datatypes::{DataType, TimeUnit, UnionMode},
};
use awkward_fuzz::{
    Value,
    properties::*,
    subjects::arrow::{ArrowArray, values},
};
use serde_json::Value as Json;

use crate::walk::*;

/// What a bug needed: of the options, and of the arrays given those.
type Needs = (&'static str, fn(&Json) -> bool, fn(&[ArrayRef], &Json) -> bool);

fn assert_drawn(target: &Target, bugs: &[Needs]) {
    let mut missing = bugs.to_vec();
    for case in inputs(40_000).map(|bytes| target.decode(&bytes)) {
        if missing.iter().any(|(_, options, _)| options(&case.options)) {
            let convert = |layout| ArrowArray::from_layout("a", layout).map(|it| it.array);
            let Ok(arrays) = case.arrays.iter().map(convert).collect::<Result<Vec<_>, _>>() else {
                continue;
            };
            missing.retain(|(_, options, holds)| {
                !(options(&case.options) && holds(&arrays, &case.options))
            });
        }
        if missing.is_empty() {
            return;
        }
    }
    panic!("{target:?} never drew {:?}", missing.iter().map(|bug| bug.0).collect::<Vec<_>>());
}

fn any(arrays: &[ArrayRef], holds: impl Fn(&dyn Array) -> bool) -> bool {
    arrays.iter().flat_map(nodes).any(|node| holds(&node))
}

fn is_sliced_runs(array: &dyn Array) -> bool {
    is(array, "RunEndEncoded") && array.offset() > 0 && !array.is_empty()
}

fn is_union(array: &dyn Array, mode: UnionMode) -> bool {
    matches!(array.data_type(), DataType::Union(_, actual) if *actual == mode) && !array.is_empty()
}

fn is_late_list_of(array: &dyn Array, list: &str, item: impl Fn(&dyn Array) -> bool) -> bool {
    is(array, list) && starts_late(array) && item(&children(array)[0])
}

fn has(items: &Json, item: impl Into<Json>) -> bool {
    let item = item.into();
    items.as_array().is_some_and(|items| items.contains(&item))
}

#[test]
fn in_the_selection_kernels() {
    fn zips_junk(options: &Json) -> bool {
        options["kernel"] == "zip" && has(&options["mask"]["pattern"], "null_over_yes")
    }
    fn takes_a_null(options: &Json) -> bool {
        options["kernel"] == "take" && has(&options["indices"], Json::Null)
    }
    fn interleaves(options: &Json) -> bool {
        options["kernel"] == "interleave" && options["indices"][1].is_number()
    }
    fn nulls_a_row(options: &Json) -> bool {
        options["kernel"] == "nullif" && options["mask"]["pattern"][0] == "yes"
    }
    fn has_rows(arrays: &[ArrayRef], _: &Json) -> bool {
        arrays.iter().all(|array| array.len() > 3)
    }
    let concatenates = |options: &Json| options["kernel"] == "concat";
    assert_drawn(
        &ARROW_SELECT,
        &[
            ("structs without fields", interleaves, |it, _| is_fieldless_with_rows(&it[0])),
            (
                "junk in a mask, arrays",
                |it| zips_junk(it) && it["scalar_truthy"] == false,
                has_rows,
            ),
            (
                "junk in a mask, scalars",
                |it| zips_junk(it) && it["scalar_truthy"] == true && it["scalar_falsy"] == true,
                has_rows,
            ),
            ("two list views", interleaves, |it, _| {
                it.len() > 1 && is(&it[0], "ListView") && !it[1].is_empty()
            }),
            ("keys that are just enough", concatenates, |it, _| {
                let total = |keys| {
                    it.iter().map(|array| dictionary_size(array, keys)).sum::<Option<usize>>()
                };
                it.len() > 1
                    && (total(&DataType::UInt8) == Some(256) || total(&DataType::Int8) == Some(128))
            }),
            ("only empty runs", concatenates, |it, _| {
                it.len() > 1
                    && it.iter().all(|array| is(array, "RunEndEncoded") && array.is_empty())
            }),
            ("a null index into a dense union", takes_a_null, |it, _| {
                is_union(&it[0], UnionMode::Dense)
            }),
            ("a null index into runs", takes_a_null, |it, _| is(&it[0], "RunEndEncoded")),
            ("a null made in a union", nulls_a_row, |it, _| is_union(&it[0], UnionMode::Sparse)),
            ("a null made in runs", nulls_a_row, |it, _| {
                is(&it[0], "RunEndEncoded") && !it[0].is_empty()
            }),
        ],
    );
}

#[test]
fn in_ipc() {
    let is_v4 = |options: &Json| options["writer"]["format"] == "v4";
    assert_drawn(
        &ROUNDTRIP_ARROW,
        &[
            (
                "a late large list of views",
                |_| true,
                |it, _| any(it, |it| is_late_list_of(it, "LargeList", |it| is(it, "Utf8View"))),
            ),
            (
                "a late list of dense unions",
                |_| true,
                |it, _| {
                    any(it, |it| is_late_list_of(it, "List", |it| is_union(it, UnionMode::Dense)))
                },
            ),
            (
                "a late list of sparse unions",
                |_| true,
                |it, _| {
                    any(it, |it| is_late_list_of(it, "List", |it| is_union(it, UnionMode::Sparse)))
                },
            ),
            ("runs in V4", is_v4, |it, _| is(&it[0], "RunEndEncoded")),
            ("a union projected away in V4", is_v4, |it, options| {
                let kept =
                    options["projection"].as_array().filter(|_| options["decoder_chunk"].is_null());
                let skips_first = |kept: &Vec<Json>| {
                    !kept.is_empty()
                        && kept.iter().all(|at| at.as_u64().unwrap() % it.len() as u64 > 0)
                };
                any(&it[..1], |it| is(it, "Union")) && kept.is_some_and(skips_first)
            }),
        ],
    );
}

#[test]
fn in_equality() {
    fn have_the_same_values(pair: &[ArrayRef]) -> bool {
        values(&pair[0]).unwrap() == values(&pair[1]).unwrap()
    }
    fn has_late_views_with_nulls(pair: &[ArrayRef]) -> bool {
        let views =
            |it: &dyn Array| (is(it, "Utf8View") || is(it, "BinaryView")) && it.null_count() > 0;
        any(pair, |it| is_late_list_of(it, "List", views))
    }
    assert_drawn(
        &ARROW_EQUAL,
        &[
            (
                "the same bytes split elsewhere",
                |_| true,
                |it, _| {
                    let joined = |array: &ArrayRef| {
                        array.as_string_opt::<i32>()?.iter().collect::<Option<String>>()
                    };
                    joined(&it[0]).is_some()
                        && joined(&it[0]) == joined(&it[1])
                        && !have_the_same_values(it)
                },
            ),
            (
                "the same values in other runs",
                |_| true,
                |it, _| {
                    is_sliced_runs(&it[0])
                        && children(&it[0])[0].len() != children(&it[1])[0].len()
                        && have_the_same_values(it)
                },
            ),
            (
                "equal late lists of views",
                |_| true,
                |it, _| has_late_views_with_nulls(it) && have_the_same_values(it),
            ),
            (
                "unequal late lists of views",
                |_| true,
                |it, _| has_late_views_with_nulls(it) && !have_the_same_values(it),
            ),
        ],
    );
}

#[test]
fn in_the_row_format() {
    assert_drawn(
        &ROUNDTRIP_ROW,
        &[
            ("sliced runs", |_| true, |it, _| is_sliced_runs(&it[0])),
            ("structs without fields", |_| true, |it, _| is_fieldless_with_rows(&it[0])),
            (
                "type ids that are not positions",
                |_| true,
                |it, _| has_odd_type_ids(&it[0]) && !it[0].is_empty(),
            ),
        ],
    );
}

#[test]
fn in_casts() {
    assert_drawn(
        &ARROW_CAST,
        &[
            (
                "sliced runs, unwrapped",
                |it| it["to"]["unwrap"] == true,
                |it, _| is_sliced_runs(&it[0]),
            ),
            (
                "milliseconds to nanoseconds",
                |it| it["to"]["leaves"] == "Time64(ns)",
                |it, _| {
                    any(it, |it| {
                        *it.data_type() == DataType::Time32(TimeUnit::Millisecond)
                            && values(it)
                                .unwrap()
                                .iter()
                                .any(|time| matches!(time, Value::Timedelta(1.., _)))
                    })
                },
            ),
        ],
    );
}

#[test]
fn in_parquet() {
    assert_drawn(
        &ROUNDTRIP_PARQUET,
        &[
            (
                "items under a null list, in chunks",
                |it| !it["writer"]["content_defined_chunk_bytes"].is_null(),
                |it, _| is(&it[0], "List") && has_junk_under_a_null(&it[0]),
            ),
            (
                "a cached predicate on a null struct of one leaf",
                |it| {
                    it["reader"]["push_decoder"] == true
                        && it["reader"]["filters"][0].is_object()
                        && it["reader"]["projection"].is_null()
                },
                |it, _| {
                    it.len() == 1
                        && is(&it[0], "Struct")
                        && it[0].null_count() > 0
                        && nodes(&it[0]).len() == 2
                },
            ),
        ],
    );
}

#[test]
fn in_the_c_data_interface() {
    assert_drawn(
        &ROUNDTRIP_FFI,
        &[(
            "no strings, at an offset",
            |it| it["data_slice"].is_array(),
            |it, options| {
                let [offset, length] =
                    [0, 1].map(|at| options["data_slice"][at].as_u64().unwrap() as usize);
                let start = offset % (it[0].len() + 1);
                is(&it[0], "Utf8")
                    && offsets(&it[0])[start] > 0
                    && start > 0
                    && length % (it[0].len() - start + 1) == 0
            },
        )],
    );
}
