//! PyArrow, DuckDB, DataFusion and Polars, as one subject in Python. The modules beside this file
//! build the arrays, call the engines and hold the model. `properties/engines/` draws the cases.

use crate::subjects::python::{Comparing, Reproducing, Subject};

macro_rules! modules {
    ($($name:literal)*) => {
        &[$(($name, include_str!(concat!($name, ".py")))),*]
    };
}

/// Its scripts see the functions of `adapter.py`.
pub(crate) static ENGINES: Subject = Subject {
    name: "pyarrow",
    modules: modules! {
        "layouts" "oddities" "spelling" "expressions" "leaves" "building" "values" "reading" "traits"
        "dialect" "row_model" "nested_model" "casting" "inputs" "shapes" "engine" "pyarrow_engine"
        "duckdb_engine" "datafusion_engine" "polars_engine" "files" "registry" "program" "reproducing"
        "scratch" "trial" "last_words" "adapter"
    },
    packages: &["pyarrow", "duckdb", "datafusion", "polars"],
    // `pa.array` imports pandas, if that is installed.
    late_imports: &[
        "pandas",
        "pyarrow.dataset",
        "pyarrow.parquet",
        "duckdb",
        "datafusion",
        "polars",
    ],
    constructor: "pa.array",
    validator: "validate",
    shared_frames: &[],
    takes_fixes: false,
    only_reads_layouts: true,
    comparing: Some(&Comparing {
        smoke_test: "import pyarrow as pa\npa.array([[1]]).__arrow_c_array__(), pa.decimal32",
        dirty_the_memory: "pass",
        about_metadata: None,
        reproducing: Reproducing::Asking(|script| script.clone().starting_with("judge = pin")),
    }),
};
