//! What a target is made of.

use arbitrary::Unstructured;
use serde::{Serialize, de::DeserializeOwned};

use crate::{
    Result,
    findings::{Failure, Reproducer, Verdict},
    layout::Layout,
};

/// The input of one check.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Case<Options> {
    /// The arrays. Each is valid.
    pub arrays: Vec<Layout>,
    /// Everything else that was drawn: the operation, its arguments, its settings.
    pub options: Options,
}

impl<Options> Case<Options> {
    /// A case.
    pub fn new(arrays: Vec<Layout>, options: Options) -> Self {
        Self { arrays, options }
    }
}

/// Something that must hold of a subject for every case.
pub trait Property {
    /// The name of the fuzz target.
    const TARGET: &'static str;
    /// What it checks, in a line.
    const SUMMARY: &'static str;
    /// Every name that [`Property::operation`] can give.
    const OPERATIONS: &'static [&'static str];
    /// Whether the subject is Rust code in the fuzz target. If not, the target's own coverage does
    /// not guide the fuzzer, and `awkward-fuzz fuzz` runs it without libFuzzer.
    const IS_RUST: bool = true;

    /// Whether its subject is one of the engines that read Arrow, which share a worker.
    #[doc(hidden)]
    const IS_ENGINE: bool = false;

    /// Whether `draw` reads edits after its case. See `sketch.rs`.
    #[doc(hidden)]
    const TAKES_EDITS: bool = false;

    /// Saved as JSON in case files, so a later release must still read what an earlier one wrote.
    ///
    /// The shrinker edits that JSON. It tries the options that no bytes give, smaller numbers,
    /// `false`, `null` and shorter lists.
    type Options: Serialize + DeserializeOwned;

    /// Decodes a case. It never fails, and no bytes give the simplest case.
    fn draw(u: &mut Unstructured<'_>) -> Case<Self::Options>;

    /// Runs the subject through [`Call`](crate::findings::Call) and judges the result.
    ///
    /// A case may have been shrunk or edited. Whatever `draw` ensures, beyond valid arrays, this
    /// must check again, and answer [`Stop::NotApplicable`](crate::findings::Stop) without it.
    fn check(case: &Case<Self::Options>) -> Verdict;

    /// Tells of the cases that will be checked next, in order, so that a subject in another process
    /// can be sent them all at once. It must not change any verdict.
    #[doc(hidden)]
    fn prepare(_cases: &[Case<Self::Options>]) {}

    /// Inputs that decode to the same arrays and another operation. It is for a subject that keeps
    /// the arrays that it has just built, and so runs those for less.
    #[doc(hidden)]
    fn with_other_operations(_input: &[u8]) -> Vec<Vec<u8>> {
        Vec::new()
    }

    /// About how many times the subject goes over the case's arrays.
    #[doc(hidden)]
    fn passes(_case: &Case<Self::Options>) -> f64 {
        1.0
    }

    /// Whether the shrinker may try `shrunk` for the case `found`, where `check` cannot tell.
    fn may_shrink(_found: &Case<Self::Options>, _shrunk: &Case<Self::Options>) -> bool {
        true
    }

    /// Cases that the shrinker tries before its own edits, each simpler than `case`.
    #[doc(hidden)]
    fn simpler(_case: &Case<Self::Options>) -> Vec<Case<Self::Options>> {
        Vec::new()
    }

    /// The case as the terminal shows it, if there is a shorter way than its file's.
    #[doc(hidden)]
    fn shown(_case: &Case<Self::Options>) -> Option<String> {
        None
    }

    /// A program that shows the failure with the subject alone.
    fn reproducer(case: &Case<Self::Options>, failure: &Failure) -> Result<Reproducer>;

    /// Which of [`Property::OPERATIONS`] the case exercises.
    fn operation(_case: &Case<Self::Options>) -> &'static str {
        Self::OPERATIONS[0]
    }

    /// The subjects and their versions, such as `arrow 60.2.0`. An error says what to install.
    fn subjects() -> Result<Vec<String>> {
        Ok(Vec::new())
    }
}
