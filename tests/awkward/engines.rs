//! The targets on PyArrow, DuckDB, DataFusion and Polars: faults of each kind, blame, a baseline,
//! and a run without them. `src/properties/engines/tests.rs` tries each operation.

use awkward_fuzz::{
    findings::Failure,
    layout::{CaseFile, Layout, Parameters, RecordArray, Value},
};
use serde_json::{Value as Json, json};

use crate::{Bench, case, lists, stderr, stdout};

fn call(target: &str, options: Json) -> CaseFile {
    case(target, vec![lists()], options)
}

fn failure(result: &Json) -> Failure {
    serde_json::from_value(result["failure"].clone()).unwrap_or_else(|_| panic!("{result:#}"))
}

#[test]
fn each_kind_of_fault_is_caught_and_reproduced() {
    let planted = Bench::starting_with(
        "import ctypes, os, pyarrow as pa, pyarrow.compute as pc\n\
         def scribble(a):\n    ctypes.memset(a.buffers()[-1].address, 7, 1)\n    return a\n\
         def fail(*_):\n    raise pa.ArrowInvalid('no such luck')\n\
         pc.list_value_length = lambda a: pa.array([2, 2])\n\
         pc.list_element = lambda a, at: pa.array([1, 1])\n\
         pc.drop_null = lambda a: a.cast(pa.large_list(pa.int64()))\n\
         pc.list_flatten = lambda a: pa.array([b'\\xff']).view(pa.string())\n\
         pc.is_null, pc.is_valid, pc.dictionary_decode = fail, lambda a: os.abort(), scribble",
    );
    let faults = [
        ("pyarrow_nested", "pc.list_value_length", "wrong value | value changed"),
        ("pyarrow_nested", "pc.list_element", "wrong value | an error became a result"),
        ("pyarrow_rows", "pc.drop_null", "wrong type | type changed"),
        ("pyarrow_nested", "pc.list_flatten", "invalid result | "),
        ("pyarrow_rows", "pc.is_null", "error | ArrowInvalid: no such luck"),
        ("pyarrow_rows", "pc.is_valid", "crash | SIGABRT"),
        ("pyarrow_nested", "pc.dictionary_decode", "wrong value | the input changed"),
    ];
    let cases =
        faults.map(|(target, name, _)| call(target, json!({"operation": name, "count": 1})));
    let (real, cases) = (Bench::real(), Vec::from_iter(&cases));
    assert!(real.replay(&cases).iter().all(|result| result["failure"].is_null()));
    for (result, (_, name, symptom)) in planted.replay(&cases).iter().zip(faults) {
        let signature = failure(result).signature();
        assert!(signature.starts_with(&format!("pyarrow | {name} | {symptom}")), "{signature}");
        let source = result["failure"]["reproducer"].as_str().unwrap();
        let script = real.write("reproducer.py", source);
        assert!(!planted.run(&script).status.success(), "{source}");
        assert!(real.run(&script).status.success(), "{source}");
    }
}

#[test]
fn a_failure_goes_to_the_simplest_call_and_keeps_only_the_oddities_that_it_needs() {
    let wrong_import = "import polars as pl\nreal = pl.from_arrow\n\
        pl.from_arrow = lambda t: real(t).reverse() if t[0].chunk(0).offset else real(t)\n";
    let wrong_carrier = "import pyarrow as pa, types\n\
        read = lambda t: types.SimpleNamespace(read_all=lambda: t.slice(1))\n\
        pa.RecordBatchReader = types.SimpleNamespace(from_stream=read)\n";
    let odd = Parameters::new().with("arrow_slice", 2).with("arrow", "LargeList");
    let options = json!({"operation": "polars.list.len"});
    let case = case("polars_nested", vec![lists().with_parameters(odd)], options);

    let engines = failure(&Bench::starting_with(wrong_import).replay(&[&case])[0]);
    assert_eq!((&*engines.subject, &*engines.operation), ("polars", "polars.from_arrow"));
    assert_eq!(engines.site, "list changed length, with slices");
    assert!(engines.detail.contains(" List:offset ") && !engines.detail.contains("Large"));
    let both = Bench::starting_with(&format!("{wrong_import}{wrong_carrier}"));
    assert_eq!(failure(&both.replay(&[&case])[0]).subject, "pyarrow");
}

#[test]
fn arrays_that_a_call_has_changed_are_built_anew_for_the_next() {
    let planted = Bench::starting_with(
        "import ctypes, pyarrow as pa, pyarrow.compute as pc\n\
         def scribble(a):\n    ctypes.memset(a.buffers()[-1].address, 7, 1)\n    \
         raise pa.ArrowNotImplementedError\n\
         pc.dictionary_decode = scribble",
    );
    let [refused, next] = ["pc.dictionary_decode", "pc.list_flatten"]
        .map(|name| call("pyarrow_nested", json!({"operation": name})));
    let results = planted.replay(&[&refused, &next]);
    assert_eq!([&results[0]["result"], &results[1]["result"]], ["refused", "passed"]);
}

#[test]
fn a_wrong_result_that_pyarrow_cannot_print_is_still_a_wrong_value() {
    let planted = Bench::starting_with(
        "import os, types, pyarrow as pa, pyarrow.compute as pc\n\
         wrong = pa.array([2, 2])\n\
         parts = {name: getattr(wrong, name) for name in ('type', 'validate', '__arrow_c_array__')}\n\
         pc.list_value_length = lambda a: types.SimpleNamespace(to_pylist=os.abort, **parts)",
    );
    let case = call("pyarrow_nested", json!({"operation": "pc.list_value_length"}));
    let signature = failure(&planted.replay(&[&case])[0]).signature();
    assert_eq!(signature, "pyarrow | pc.list_value_length | wrong value | value changed");
}

#[test]
fn a_refusal_is_a_failure_on_inputs_that_lack_its_trait() {
    let planted = Bench::starting_with(
        "import datafusion, pyarrow as pa, pyarrow.compute as pc\n\
         class OutOfBoundsDatetime(Exception): pass\n\
         def raising(error):\n    def fail(*_):\n        raise error\n    return fail\n\
         pc.is_null = raising(pa.ArrowInvalid('These dictionaries cannot be combined'))\n\
         pc.is_valid = raising(OutOfBoundsDatetime('Converting 1 to UTC overflows past 2'))\n\
         datafusion.SessionContext.sql = raising(Exception('map key must be unique'))",
    );
    let cases = [
        ("pyarrow_rows", "pc.is_null"),
        ("pyarrow_rows", "pc.is_valid"),
        ("datafusion_io", "datafusion.scan"),
    ];
    let cases = cases.map(|(target, name)| call(target, json!({"operation": name})));
    for result in planted.replay(&Vec::from_iter(&cases)) {
        assert!(failure(&result).signature().contains(" | error | "), "{result:#}");
    }
}

#[test]
fn a_crash_leaves_no_file_behind() {
    let planted = Bench::starting_with(
        "import os, pyarrow.parquet as pq\n\
         pq.ParquetFile = lambda path: os.path.getsize(path) and os.abort()",
    );
    let case = call("pyarrow_io", json!({"operation": "parquet from pyarrow to pyarrow"}));
    let temporary = tempfile::tempdir().unwrap();
    let mut command = planted.command("replay");
    command.env("TMPDIR", temporary.path()).arg(planted.write("case.json", &case.to_json()));
    let output = command.output().unwrap();
    assert!(stdout(&output).contains("crash | SIGABRT"), "{}", stdout(&output));
    assert_eq!(temporary.path().read_dir().unwrap().count(), 0);
}

#[test]
fn a_sum_may_overflow_only_if_it_is_of_float16s() {
    let planted = Bench::starting_with(
        "import polars as pl\n\
         type(pl.col('a').list).sum = lambda _: pl.lit(float('inf'))",
    );
    let sum_of = |kind: &str| {
        let row = Value::List(vec![Value::Float(49152.0); 2]);
        let lists = Layout::from_values(&kind.parse().unwrap(), &[row]).unwrap();
        let case = case("polars_nested", vec![lists], json!({"operation": "polars.list.sum"}));
        planted.replay(&[&case]).remove(0)["result"].take()
    };
    assert_eq!([sum_of("var * float16"), sum_of("var * float32")], ["passed", "failed"]);
}

#[test]
fn a_baseline_tells_old_from_new_and_sees_what_the_model_leaves_open() {
    let planted = Bench::starting_with(
        "import pyarrow as pa, pyarrow.compute as pc\n\
         pc.list_value_length = lambda a: pa.array([2, 1], pa.int8())\n\
         pc.list_flatten = lambda a: pa.array([0])",
    );
    let real = Bench::real();
    let replay = |subject: &Bench, baseline: &Bench, operation: &str| {
        let case = call("pyarrow_nested", json!({"operation": operation}));
        let mut command = subject.command("replay");
        command.arg("--json").arg("--baseline").arg(&baseline.python);
        let output = command.arg(subject.write("case.json", &case.to_json())).output().unwrap();
        serde_json::from_slice::<Json>(&output.stdout)
            .unwrap_or_else(|_| panic!("{}", stderr(&output)))
    };
    assert_eq!(replay(&planted, &planted, "pc.list_flatten")["standing"], "old");
    assert_eq!(replay(&real, &planted, "pc.list_flatten")["standing"], "mended");
    let other_type = replay(&planted, &real, "pc.list_value_length");
    assert_eq!(other_type["standing"], "new");
    assert!(failure(&other_type).site.starts_with("differs from the baseline"));
    let script = real.write("reproducer.py", other_type["failure"]["reproducer"].as_str().unwrap());
    assert!(real.run(&script).status.success() && !planted.run(&script).status.success());
}

#[test]
fn a_field_name_stays_text_in_sql() {
    let names = ["'); drop table t; --", "$count {0} \"\\\n"];
    let field = Layout::from_values(&"int64".parse().unwrap(), &[Value::Int(7)]).unwrap();
    let fields = names.map(str::to_owned).into();
    let records: Layout = RecordArray::new(vec![field.clone(), field], Some(fields), 1).into();
    let calls = [("duckdb", "struct_extract"), ("datafusion", "get_field")];
    let cases = calls.iter().flat_map(|(engine, function)| {
        [0, 1].map(|count| {
            let options = json!({"operation": format!("{engine}.{function}"), "count": count});
            case(&format!("{engine}_nested"), vec![records.clone()], options)
        })
    });
    for result in Bench::real().replay(&Vec::from_iter(&Vec::from_iter(cases))) {
        assert_eq!(result["result"], "passed", "{result:#}");
    }
}

#[test]
fn they_need_no_awkward_and_are_left_out_unless_named_if_they_are_missing() {
    let bench =
        Bench::starting_with("import sys\nsys.modules['awkward'] = sys.modules['duckdb'] = None");
    let check = |bench: &Bench, arguments: &[&str]| {
        bench.command("check").arg("--samples=1").args(arguments).output().unwrap()
    };
    let without_awkward = check(&bench, &["polars_rows"]);
    assert_eq!(without_awkward.status.code(), Some(0), "{}", stderr(&without_awkward));
    let named = check(&bench, &["duckdb_*", "polars_rows"]);
    assert_eq!(named.status.code(), Some(2));
    assert!(stderr(&named).trim_end().ends_with("-m pip install duckdb"), "{}", stderr(&named));

    let bench = Bench::starting_with("import sys\nsys.modules['duckdb'] = None");
    let unnamed = check(&bench, &["--operation=*.list_sum"]);
    assert_eq!(unnamed.status.code(), Some(2), "no target is left to run");
    let unnamed = check(&bench, &["--operation=*.*flatten"]);
    let complaint = stderr(&unnamed);
    let about_it = Vec::from_iter(complaint.lines().filter(|line| line.contains("duckdb")));
    assert!(matches!(about_it[..], [line] if line.contains("is left out")), "{complaint}");
    assert!(stdout(&unnamed).contains("datafusion_nested"), "{complaint}");
}
