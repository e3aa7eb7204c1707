//! The references, laws and demanded refusals, what arrays carry, other operands and large sizes.

use awkward_fuzz::layout::{CaseFile, Layout, Parameters, Value};
use serde_json::{Value as Json, json};

use crate::{Bench, case, lists, oracles::catches};

fn array(of_type: &str, rows: Json) -> Layout {
    fn value(row: &Json) -> Value {
        match row {
            Json::Array(items) => Value::List(items.iter().map(value).collect()),
            Json::String(text) if text == "NaN" => Value::Float(f64::NAN),
            Json::String(text) => Value::String(text.clone().into()),
            Json::Number(number) => {
                number.as_i128().map_or(Value::Float(number.as_f64().unwrap()), Value::Int)
            }
            _ => Value::None,
        }
    }
    Layout::from_values(&of_type.parse().unwrap(), value(&rows).items()).unwrap()
}

fn call(target: &str, operation: &str, arrays: &[Layout], arguments: Json) -> CaseFile {
    case(target, arrays.to_vec(), json!({"operation": operation, "arguments": arguments}))
}

fn with(mut case: CaseFile, option: &str, value: Json) -> CaseFile {
    case.options[option] = value;
    case
}

fn num(axis: i64) -> CaseFile {
    call("awkward_lists", "ak.num", &[lists()], json!({"axis": axis}))
}

#[test]
fn a_result_where_the_call_must_raise() {
    catches(
        "num=first_argument",
        &num(2),
        "ak.num | wrong value | no error, though the array has no such axis",
    );
    let misfit = call(
        "awkward_records",
        "ak.zip",
        &[lists(), array("var * int64", json!([[1], [2]]))],
        json!({}),
    );
    catches(
        "zip=first_of_list",
        &misfit,
        "ak.zip | wrong value | no error, though the lengths do not fit",
    );
}

#[test]
fn numbers_that_differ_from_numpy() {
    let numbers = [array("var * float64", json!([[1.234], []]))];
    catches(
        "real=imaginary_part",
        &call("awkward_ufunc", "ak.real", &numbers, json!({})),
        "ak.real | wrong value",
    );
    let round = call("awkward_ufunc", "ak.round", &numbers, json!({"decimals": 2}));
    catches("round=no_decimals", &round, "ak.round | wrong value");
    let flat = array("int64", json!([1, 2]));
    let (operation, expression) =
        ("Array.__array_function__ that moves values", json!({"expression": "np.flip(a)"}));
    let flip = call("awkward_numpy", operation, &[flat.clone(), flat], expression);
    catches(
        "Array.__array_function__=first_argument",
        &flip,
        "Array.__array_function__ | wrong value | differs from NumPy",
    );
}

#[test]
fn strings_that_differ_from_pyarrow() {
    let words = call(
        "awkward_strings",
        "ak.str.is_numeric",
        &[array("string", json!(["½", "a"]))],
        json!({}),
    );
    catches("str.is_numeric=is_alnum", &words, "ak.str.is_numeric | wrong value");
}

#[test]
fn statistics_that_differ_from_their_definitions() {
    let arrays = [
        array("var * float64", json!([[1.5, 3.25, 7.0]])),
        array("var * int64", json!([[1, 2, 4]])),
    ];
    let var = call(
        "awkward_statistics",
        "ak.var",
        &arrays,
        json!({"axis": -1, "weight": "b", "ddof": 1}),
    );
    catches("var=adds_ddof", &var, "ak.var | wrong value | value changed");
    let softmax = call("awkward_statistics", "ak.softmax", &arrays[..1], json!({}));
    catches("softmax=wrong_shares", &softmax, "ak.softmax | wrong value | value changed");
}

#[test]
fn a_broken_law() {
    let numbers = [array("float64", json!([2.0, "NaN", 1.0]))];
    let sort = call("awkward_sort", "ak.sort", &numbers, json!({}));
    catches("sort=first_argument", &sort, "ak.sort | wrong value | is no ordered permutation");
    let min = call("awkward_reduce", "ak.min over one list", &[lists()], json!({}));
    catches(
        "min=whole_array_differs",
        &min,
        "ak.min | wrong value | axis=None and axis=1 disagree",
    );
    let argmin = call("awkward_reduce", "ak.argmin as an index", &[lists()], json!({}));
    catches("argmin=argmax", &argmin, "ak.argmin | wrong value | does not point at ak.min");
    let frame = call("awkward_convert", "ak.to_dataframe", &[lists()], json!({}));
    catches("to_dataframe=other_cells", &frame, "ak.to_dataframe | wrong value | cells differ");
}

#[test]
fn a_broken_law_about_layouts() {
    let numbers = [array("int64", json!([1])), array("int64", json!([2]))];
    let packed = call("awkward_lists", "ak.to_packed and its layout", &[lists()], json!({}));
    let printed = call("awkward_describe", "Content.__repr__", &[lists()], json!({}));
    let forgetful = json!({"forget_length": true});
    let traced = call("awkward_layout", "Content.to_typetracer", &[lists()], forgetful);
    let equal = call("awkward_layout", "Content.is_equal_to", &numbers, json!({}));
    for (fault, case, signature) in [
        ("to_packed=first_argument", packed, "ak.to_packed | wrong value | is not packed"),
        (
            "contents.ListOffsetArray.__repr__=nameless_tags",
            printed,
            "Content.__repr__ | wrong value",
        ),
        (
            "contents.Content.to_typetracer=keeps_length",
            traced,
            "Content.to_typetracer | wrong value",
        ),
        ("contents.Content.is_equal_to=always_true", equal, "Content.is_equal_to | wrong value"),
    ] {
        catches(fault, &case, signature);
    }
}

#[test]
fn a_wrong_row_of_a_union() {
    let arrays =
        [array("union[int64, var * int64]", json!([1, [2, 3]])), array("int64", json!([5, 6]))];
    let broadcast = call("awkward_combine", "ak.broadcast_arrays", &arrays, json!({}));
    catches("broadcast_arrays=all_arguments", &broadcast, "ak.broadcast_arrays | wrong value");
}

#[test]
fn metadata_that_is_lost_or_ignored() {
    for (opinion, fault, site) in [
        ("attrs", "drops_attrs", "wrong attrs"),
        ("attrs", "drops_behavior", "wrong behavior"),
        ("given_attrs", "drops_keywords", "wrong attrs"),
        ("given_attrs", "swaps_keywords", "wrong attrs"),
        ("low_level", "drops_keywords", "wrong highlevel"),
        ("named_axes", "drops_names", "wrong named_axis"),
    ] {
        catches(
            &format!("num={fault}"),
            &with(num(1), "also", json!(opinion)),
            &format!("ak.num | wrong type | {site}"),
        );
    }
    let zip = call("awkward_records", "ak.zip", &[lists()], json!({"with_name": "'Point'"}));
    catches("zip=nameless_zip", &zip, "ak.zip | wrong type | parameters changed");
}

#[test]
fn a_parameter_that_is_lost() {
    let labelled = [lists().with_parameters(Parameters::new().with("list", 1))];
    let moved = call("awkward_lists", "ak.from_regular", &labelled, json!({}));
    catches(
        "from_regular=drops_parameters",
        &moved,
        "ak.from_regular | wrong type | a parameter is lost",
    );
    let unmodelled = call("awkward_records", "ak.merge_option_of_records", &labelled, json!({}));
    catches(
        "merge_option_of_records=drops_parameters_unless_packed",
        &with(unmodelled, "also", json!("twin")),
        "ak.merge_option_of_records | wrong type | twins disagree: parameters changed",
    );
}

#[test]
fn a_broken_claim_about_forms_or_files() {
    let keys = call("awkward_layout", "Content.form_with_key_path", &[lists()], json!({}));
    let touching = call("awkward_layout", "Content._touch_data", &[lists()], json!({}));
    let row = Value::Record(
        ["x", "y", "z"].map(str::to_owned).into(),
        vec![Value::List(Vec::new()), Value::String(Vec::new()), Value::Bytes(Vec::new())],
    );
    let of_type = "{x: var * float64, y: string, z: bytes}".parse().unwrap();
    let groups = call(
        "awkward_roundtrip_parquet",
        "ak.to_parquet_row_groups and its settings",
        &[Layout::from_values(&of_type, &[row]).unwrap()],
        json!({"files": 2, "row_group_size": 1}),
    );
    for (fault, case, operation) in [
        (
            "contents.NumpyArray._form_with_key_path=nameless_form",
            keys,
            "Content.form_with_key_path",
        ),
        ("contents.NumpyArray._touch_data=touches_nothing", touching, "Content._touch_data"),
        ("to_parquet_row_groups=one_row_group", groups, "ak.to_parquet_row_groups"),
    ] {
        catches(fault, &case, &format!("{operation} | wrong value"));
    }
}

#[test]
fn a_wrong_choice_beside_a_missing_list() {
    let rows = [Value::None, Value::List(vec![Value::Bool(true), Value::Bool(false)])];
    let condition = Layout::from_values(&"option[var * bool]".parse().unwrap(), &rows).unwrap();
    let arrays = [condition, array("var * int64", json!([[1, 1], [2, 3]]))];
    let choice = call("awkward_combine", "ak.where with a constant", &arrays, json!({}));
    catches("where=swaps_choices", &choice, "ak.where | wrong value");
}

#[test]
fn a_fault_of_more_arrays_than_a_tag_can_count() {
    let many =
        call("awkward_combine", "ak.concatenate of many", &[lists()], json!({"count": "129"}));
    catches("concatenate=joins_128", &many, "ak.concatenate | wrong value");
}

#[test]
fn a_fault_that_only_another_kind_of_operand_meets() {
    let square = [array("2 * int32", json!([[1, 2], [3, 4]]))];
    for operand in ["list", "numpy", "strided", "masked", "layout"] {
        let case =
            with(call("awkward_lists", "ak.num", &square, json!({})), "given_as", json!([operand]));
        catches("num=only_awkward_arrays", &case, "ak.num | wrong value");
    }
}

#[test]
fn a_fault_of_long_lists_which_shrinks_to_its_threshold() {
    let long = with(num(1), "tiling", json!({"length": 65_537, "is_inner": true}));
    catches("num=counts_to_1000", &long, "ak.num | wrong value");
    let bench = Bench::planted("num=counts_to_1000");
    let file = bench.write("long.json", &long.to_json());
    bench.command("replay").args(["--out", "awkward-fuzz-out"]).arg(file).output().unwrap();
    let shrunk = bench
        .folder
        .path()
        .join("awkward-fuzz-out")
        .join(bench.findings()[0]["case"].as_str().unwrap());
    assert_eq!(CaseFile::read(&shrunk).unwrap().options["tiling"]["length"], 1000);

    let endless = with(num(1), "tiling", json!({"length": 1u64 << 40}));
    assert_eq!(Bench::real().replay(&[&endless])[0]["result"], "inapplicable");
}
