//! Awkward Array, as a subject in Python.

mod comparing;
#[cfg(feature = "cli")]
mod data_file;
#[cfg(feature = "cli")]
pub(crate) mod everyday;
mod program;

#[cfg(feature = "cli")]
pub(crate) use self::data_file::sample_of;
pub(crate) use self::program::{definition, program, statements};
use super::python::Subject;

const RED_ZONES: &str = include_str!("red_zones.py");
/// Reproducers of a user's function take what they need from it.
pub(crate) const RESULTS: &str = include_str!("function/results.py");

/// After this line, the memory that Awkward leaves uninitialised holds other bytes than zeros.
pub(crate) const DIRTY_THE_MEMORY: &str = "FILL[0] = 0x5A";

/// Its scripts see `ak`, `np`, `datetime`, and `reference.py` as `reference`.
pub(crate) static AWKWARD: Subject = Subject {
    name: "awkward",
    modules: &[
        ("wire", include_str!("wire.py")),
        ("red_zones", RED_ZONES),
        ("reference", include_str!("reference.py")),
        ("results", RESULTS),
        ("source", include_str!("function/source.py")),
        ("watching", include_str!("function/watching.py")),
        ("functions", include_str!("function/functions.py")),
        ("adapter", include_str!("adapter.py")),
        ("layouts", include_str!("../../engines/layouts.py")),
        ("oddities", include_str!("../../engines/oddities.py")),
        ("spelling", include_str!("../../engines/spelling.py")),
        ("expressions", include_str!("../../engines/expressions.py")),
        ("leaves", include_str!("../../engines/leaves.py")),
        ("building", include_str!("../../engines/building.py")),
        ("tables", include_str!("../../engines/tables.py")),
    ],
    packages: &["awkward", "numpy", "pyarrow", "fsspec", "pandas", "safetensors", "numba"],
    late_imports: &[
        "pyarrow",
        "pyarrow.compute",
        "pyarrow.parquet",
        "fsspec",
        "pandas",
        "safetensors",
    ],
    constructor: "ak.Array",
    validator: "ak.validity_error",
    shared_frames: &[
        "_nplikes/",
        "_backends/",
        "_kernels.py",
        "_meta/",
        "_regularize.py",
        "_util.py",
        "index.py",
        "numpytype.py",
        ":__init__",
        ":simplified",
        ":copy",
        ":length",
        ":__len__",
        ":<",
    ],
    takes_fixes: true,
    only_reads_layouts: false,
    comparing: Some(&comparing::COMPARING),
};
