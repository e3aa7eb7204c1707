//! Each oracle catches a planted fault, and writes a reproducer that fails for as long as it is there.

use awkward_fuzz::{
    findings::Failure,
    layout::{CaseFile, Layout, NumpyArray, RecordArray},
    properties::ALL,
};
use serde_json::json;

use crate::{Bench, case, lists, stderr};

fn flatten(also: Option<&str>) -> CaseFile {
    case("awkward_flatten", vec![lists()], json!({"operation": "ak.flatten", "also": also}))
}

/// A call of which the documentation says nothing, since the array has no records.
fn unmodelled(array: Layout) -> CaseFile {
    case(
        "awkward_records",
        vec![array],
        json!({"operation": "ak.merge_option_of_records", "also": "twin"}),
    )
}

#[track_caller]
pub fn catches(fault: &str, case: &CaseFile, signature: &str) {
    let (planted, real) = (Bench::planted(fault), Bench::real());
    let failure: Failure =
        serde_json::from_value(planted.replay(&[case])[0]["failure"].take()).unwrap();
    assert!(failure.signature().starts_with(&format!("awkward | {signature}")), "{failure}");
    let without_fault = real.replay(&[case]).remove(0);
    let due = if signature.contains("no error") { "refused" } else { "passed" };
    assert_eq!(without_fault["result"], due, "{without_fault}");

    let target = ALL.iter().find(|target| Some(target.name()) == case.target.as_deref()).unwrap();
    let source = target.reproducer(case, &failure).unwrap().source().to_owned();
    let script = real.write("reproducer.py", &source);
    assert!(!planted.run(&script).status.success(), "it passes with the fault:\n{source}");
    let mended = real.run(&script);
    assert!(mended.status.success(), "it fails without the fault:\n{source}\n{}", stderr(&mended));
}

#[test]
fn an_internal_error() {
    catches(
        "merge_option_of_records=internal_error",
        &unmodelled(lists()),
        "ak.merge_option_of_records | error | AssertionError @ contents/listoffsetarray.py:_carry",
    );
    catches(
        "merge_option_of_records=record_without_length",
        &unmodelled(lists()),
        "ak.merge_option_of_records | error | TypeError @ contents/recordarray.py:_calculate_recordarray_length",
    );
}

#[test]
fn a_refusal_where_the_model_has_an_answer() {
    catches("flatten=false_refusal", &flatten(None), "ak.flatten | error | AxisError @ ");
    assert_eq!(
        Bench::planted("merge_option_of_records=false_refusal").replay(&[&unmodelled(lists())])[0]
            ["result"],
        "refused"
    );
}

#[test]
fn a_refusal_that_depends_on_the_layout() {
    catches(
        "merge_option_of_records=twin_refusal",
        &unmodelled(lists()),
        "ak.merge_option_of_records | error | AxisError @ ",
    );
}

#[test]
fn a_refusal_of_the_packed_twin_alone() {
    catches(
        "merge_option_of_records=packed_refusal",
        &unmodelled(lists()),
        "ak.merge_option_of_records | error | AxisError @ ",
    );
}

#[test]
fn an_invalid_result() {
    catches(
        "flatten=invalid",
        &flatten(None),
        "ak.flatten | invalid result | the content of categorical",
    );
    catches(
        "flatten=unreadable",
        &flatten(None),
        "ak.flatten | invalid result | reading it raises ValueError",
    );
}

#[test]
fn a_changed_input() {
    catches(
        "flatten=changes_input",
        &flatten(None),
        "ak.flatten | wrong value | the input changed",
    );
}

#[test]
fn a_wrong_value_or_type() {
    catches(
        "flatten=wrong_value",
        &flatten(None),
        "ak.flatten | wrong value | list changed length, unless packed",
    );
    catches("flatten=wrong_type", &flatten(None), "ak.flatten | wrong type | dtype changed");
}

#[test]
fn twins_that_disagree() {
    catches(
        "merge_option_of_records=twin",
        &unmodelled(lists()),
        "ak.merge_option_of_records | wrong value | twins disagree",
    );
}

#[test]
fn a_virtual_array_that_differs_from_the_eager_one() {
    let mut numbers = NumpyArray::from_i64s(&[1]);
    numbers.is_virtual = true;
    catches(
        "merge_option_of_records=virtual",
        &unmodelled(numbers.into()),
        "ak.merge_option_of_records | wrong value | twins disagree",
    );
    let mut lazy = unmodelled(lists());
    lazy.options["lazy"] = true.into();
    catches(
        "merge_option_of_records=virtual",
        &lazy,
        "ak.merge_option_of_records | wrong value | twins disagree",
    );
}

#[test]
fn a_typetracer_that_gives_another_type() {
    catches(
        "flatten=typetracer",
        &flatten(Some("typetracer")),
        "ak.flatten | wrong type | typetracer",
    );
}

#[test]
fn a_read_of_uninitialised_memory() {
    catches(
        "flatten=dirty_memory",
        &flatten(Some("dirty_memory")),
        "ak.flatten | wrong value | depends on uninitialised",
    );
}

#[test]
fn a_kernel_that_writes_past_its_buffer() {
    catches(
        "flatten=overrun",
        &flatten(None),
        "ak.flatten | crash | awkward_localindex wrote past",
    );
}

#[test]
fn a_second_trip_that_changes_the_result() {
    let options = json!({"operation": "ak.to_json", "also": "second_trip"});
    let case = case("awkward_roundtrip_json", vec![lists()], options);
    catches("to_json=second_trip", &case, "ak.from_json | wrong value | second trip");
}

#[test]
fn twins_that_compare_unequal() {
    let options =
        json!({"operation": "ak.array_equal", "arguments": {"same_content_types": false}});
    let case = case("awkward_equal", vec![lists(), lists().packed()], options);
    catches(
        "array_equal=unequal_twins",
        &case,
        "ak.array_equal | wrong value | a_equals_b is False",
    );
}

#[test]
fn a_fault_in_a_later_step_of_a_chain() {
    let reversed = json!({"items": [{"range": [null, null, -1]}]});
    let options = json!({"operation": "Array.__getitem__", "arguments": reversed, "then": [{"operation": "ak.sort"}]});
    catches("sort=chain", &case("awkward_chain", vec![lists()], options), "ak.sort | wrong value");
}

#[test]
fn names_stay_text_in_the_call_and_the_reproducer() {
    let name = "x'\"\\\n$..{a}\0)\nraise SystemExit #";
    let records =
        RecordArray::new(vec![lists(), lists()], Some([name.to_owned(), "y".to_owned()].into()), 2);
    let options = json!({"operation": "ak.without_field", "arguments": {"where": name}});
    let case = case("awkward_records", vec![records.into()], options);
    catches(
        "without_field=first_argument",
        &case,
        "ak.without_field | wrong value | record changed",
    );
}
