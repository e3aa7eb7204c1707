//! All that the Rust side knows of a library in Python. `worker/subject.py` is the other half.

use super::{Comparing, Script};
use crate::layout::Layout;

#[derive(Debug)]
pub(crate) struct Subject {
    /// Its package, and its name in signatures.
    pub name: &'static str,
    /// Names and sources, each after those that it imports. One is named `adapter`, and those
    /// after it wait for `worker.load_the_rest()`.
    pub modules: &'static [(&'static str, &'static str)],
    /// The packages that a target may need, itself included.
    pub packages: &'static [&'static str],
    /// The slow imports that only some scripts make.
    pub late_imports: &'static [&'static str],
    /// The operation that is at fault if an input cannot be built.
    pub constructor: &'static str,
    /// The function that says whether an array is valid.
    pub validator: &'static str,
    /// Parts of the frames, as `file:function`, that nearly every call goes through.
    pub shared_frames: &'static [&'static str],
    /// Whether the fixes of known findings are for its source.
    pub takes_fixes: bool,
    /// Whether no array shares anything with the layout that it is built from. The scripts of a
    /// batch can then share one copy of that.
    pub only_reads_layouts: bool,
    /// Without it, only verdicts are compared with a baseline.
    pub comparing: Option<&'static Comparing>,
}

impl PartialEq for Subject {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Subject {
    /// A script on these arrays that has no code yet.
    pub fn script(&'static self, arrays: Vec<Layout>) -> Script {
        Script::new(self, arrays)
    }
}
