//! What the wheel in `python/` needs beyond the public API.

use std::{
    ffi::OsString,
    io::Write,
    path::{Path, PathBuf},
};

use arbitrary::Unstructured;

pub use crate::shrink::marks::{MARK_BYTES, apply_marks};
use crate::{
    Config, Error, Layout, Result, Type, cli,
    encodings::draw,
    generate::ConfigBuilder,
    installation::WHEELS_PYTHON,
    layout::TypeKind,
    like::Like,
    properties::{ALL, engines},
    subjects::python::wire::{self, Wire},
};

/// Runs the command inside the interpreter `python`, and gives its status.
pub fn run_command(python: PathBuf, arguments: Vec<OsString>) -> u8 {
    WHEELS_PYTHON.get_or_init(|| python);
    let status = cli::run(ALL, std::iter::once("awkward-fuzz".into()).chain(arguments));
    // Only a Rust `main` does this by itself.
    let _ = std::io::stdout().flush();
    status
}

/// Draws arrays as `--like` does.
pub struct Lookalikes(Like, Config);

impl Lookalikes {
    /// `python` reads a data file.
    pub fn new(file: &Path, python: &Path, options: ConfigBuilder) -> Result<Self> {
        if options.of_type.is_some() || options.of_form.is_some() {
            return Err(Error::new("like", "it gives the type, so leave out type and form"));
        }
        let like = cli::like::read(file, Some(python))?.within(&options)?;
        let config = options.of_type(like.element().clone()).build()?;
        Ok(Self(like, config))
    }

    /// The array that any bytes stand for.
    pub fn layout(&self, input: &[u8]) -> Layout {
        self.0.layout(&self.1, &mut Unstructured::new(input))
    }
}

/// Draws the layouts that PyArrow can build.
pub struct ArrowLayouts(Option<Type>);

impl ArrowLayouts {
    /// Of this element type, or of any.
    pub fn new(element: Option<&str>) -> Result<Self> {
        let Some(element) = element.map(str::parse::<Type>).transpose()? else {
            return Ok(Self(None));
        };
        let is_lacking = |inner: &Type| matches!(inner.kind, TypeKind::Primitive(it) if !draw::dtypes().any(|held| held == it));
        if element.any(&is_lacking) {
            let reason = "Arrow has no complex numbers, no float128, and no units but s to ns";
            return Err(Error::new("type", reason));
        }
        Config::builder().of_type(element.clone()).build()?;
        Ok(Self(Some(element)))
    }

    /// The layout that any bytes stand for.
    pub fn layout(&self, input: &[u8]) -> Layout {
        engines::layout_for_users(self.0.as_ref(), &mut Unstructured::new(input))
    }
}

/// The layout as JSON for `wire.py`.
pub fn to_wire(layout: &Layout) -> String {
    serde_json::to_string(&Wire(layout)).expect("a layout is plain JSON")
}

/// The valid layout that `wire.py` wrote.
pub fn from_wire(text: &str) -> Result<Layout> {
    let node =
        serde_json::from_str(text).map_err(|error| Error::new("layout", error.to_string()))?;
    let reason = "it has a dtype that cannot be drawn, such as a time unit with a multiplier";
    let layout = wire::read(&node).ok_or_else(|| Error::new("layout", reason))?;
    layout.validate()?;
    Ok(layout)
}
