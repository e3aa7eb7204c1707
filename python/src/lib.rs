//! The generator and the command as the Python module `awkward_fuzz._native`.

use std::{ffi::OsString, path::PathBuf};

use arbitrary::Unstructured;
use awkward_fuzz::{
    Config,
    generate::{ConfigBuilder, Switch, seeded_bytes},
    wheel::{self, Lookalikes as Source, MARK_BYTES, apply_marks, from_wire, to_wire},
};
use pyo3::{exceptions::PyValueError, prelude::*};

const DRAW_BYTES: usize = 256;

fn value_error(error: impl std::fmt::Display) -> PyErr {
    PyValueError::new_err(error.to_string())
}

fn builder(options: &str) -> PyResult<ConfigBuilder> {
    let options = serde_json::from_str(options).map_err(value_error)?;
    ConfigBuilder::from_json(&options).map_err(value_error)
}

#[pyclass(frozen, module = "awkward_fuzz._native")]
struct Generator(Config);

#[pymethods]
impl Generator {
    #[new]
    fn new(options: &str) -> PyResult<Self> {
        builder(options)?.build().map(Self).map_err(value_error)
    }

    /// The layout that a fuzzer's input stands for.
    fn decode(&self, data: &[u8]) -> String {
        to_wire(&self.0.layout(&mut Unstructured::new(data)))
    }

    /// The layout, or the twin, that a draw of at most `DRAW_BYTES` from Hypothesis stands for.
    fn interpret(&self, drawn: &[u8], twin_of: Option<&Original>) -> String {
        let (marks, data) = drawn.split_at(MARK_BYTES.min(drawn.len()));
        let mut data = data.to_vec();
        // A large array needs more bytes than Hypothesis can hold.
        if let Some(seed) = drawn.last_chunk().filter(|_| drawn.len() >= DRAW_BYTES) {
            data.extend(seeded_bytes(u64::from_le_bytes(*seed), 16 * self.0.max_size()));
        }
        let u = &mut Unstructured::new(&data);
        to_wire(&match twin_of {
            Some(Original(layout)) => self.0.twin(layout, u),
            None => apply_marks(&self.0, self.0.layout(u), marks),
        })
    }
}

/// Draws layouts with Arrow's encodings noted in them.
#[pyclass(frozen, module = "awkward_fuzz._native")]
struct ArrowGenerator(wheel::ArrowLayouts);

#[pymethods]
impl ArrowGenerator {
    #[new]
    fn new(element: Option<&str>) -> PyResult<Self> {
        wheel::ArrowLayouts::new(element).map(Self).map_err(value_error)
    }

    fn interpret(&self, drawn: &[u8]) -> String {
        let mut data = drawn.to_vec();
        if let Some(seed) = drawn.last_chunk().filter(|_| drawn.len() >= DRAW_BYTES) {
            data.extend(seeded_bytes(u64::from_le_bytes(*seed), 4096));
        }
        to_wire(&self.0.layout(&data))
    }
}

/// Draws arrays like those of a file.
#[pyclass(frozen, module = "awkward_fuzz._native")]
struct Lookalikes(Source);

#[pymethods]
impl Lookalikes {
    #[new]
    fn new(options: &str, file: PathBuf, python: PathBuf) -> PyResult<Self> {
        Source::new(&file, &python, builder(options)?).map(Self).map_err(value_error)
    }

    fn decode(&self, data: &[u8]) -> String {
        to_wire(&self.0.layout(data))
    }
}

/// A valid layout to draw twins of.
#[pyclass(frozen, module = "awkward_fuzz._native")]
struct Original(awkward_fuzz::Layout);

#[pymethods]
impl Original {
    #[new]
    fn new(wire: &str) -> PyResult<Self> {
        from_wire(wire).map(Self).map_err(value_error)
    }
}

#[pyfunction]
fn run_command(py: Python<'_>, python: PathBuf, arguments: Vec<OsString>) -> u8 {
    py.detach(|| wheel::run_command(python, arguments))
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add_class::<Generator>()?;
    module.add_class::<ArrowGenerator>()?;
    module.add_class::<Lookalikes>()?;
    module.add_class::<Original>()?;
    module.add_function(wrap_pyfunction!(run_command, module)?)?;
    module.add("DRAW_BYTES", DRAW_BYTES)?;
    module.add("SWITCHES", Vec::from_iter(Switch::ALL.iter().map(Switch::name)))
}
