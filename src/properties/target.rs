//! A property with its case type erased, so that one list and one runner serve all.

use std::cell::Cell;

use arbitrary::Unstructured;
use serde::Deserialize;

use super::{
    Case, Property,
    sketch::{self, Choose, Sketch},
};
use crate::{
    Error, Result,
    findings::{Failure, Reproducer, Stop, Verdict, panics},
    layout::{CaseFile, Layout},
};

type PrepareSome = fn(&mut dyn Iterator<Item = &[u8]>, Choose<'_>) -> Vec<Option<Sketch>>;

/// A [`Property`] as the commands and the fuzz targets run it.
#[derive(Clone, Copy)]
pub struct Target {
    name: &'static str,
    summary: &'static str,
    operations: &'static [&'static str],
    is_rust: bool,
    is_engine: bool,
    takes_edits: bool,
    subjects: fn() -> Result<Vec<String>>,
    decode: fn(&[u8]) -> CaseFile,
    sketch: fn(&[u8]) -> Sketch,
    prepare_some: PrepareSome,
    #[cfg(feature = "cli")]
    with_other_operations: fn(&[u8]) -> Vec<Vec<u8>>,
    run: fn(&[u8]) -> Run,
    check: fn(&CaseFile) -> Verdict,
    may_shrink: fn(&CaseFile, &CaseFile) -> bool,
    #[cfg(feature = "cli")]
    simpler: fn(&CaseFile) -> Vec<CaseFile>,
    #[cfg(feature = "cli")]
    shown: fn(&CaseFile) -> Option<String>,
    operation: fn(&CaseFile) -> Result<&'static str>,
    reproducer: fn(&CaseFile, &Failure) -> Result<Reproducer>,
}

/// One input, decoded and checked.
pub(crate) struct Run {
    pub operation: &'static str,
    /// A bit for each `NodeKind` in the arrays.
    pub node_kinds: u16,
    /// If the call returned and the property says so: whether an oracle judged the values.
    pub is_judged: Option<bool>,
    pub verdict: Verdict,
}

thread_local! {
    static IS_JUDGED: Cell<Option<bool>> = const { Cell::new(None) };
}

/// Tells the run that a call has returned, and whether its values are checked.
#[cfg(any(feature = "arrow", feature = "awkward"))]
pub(super) fn note_result(is_judged: bool) {
    IS_JUDGED.set(Some(is_judged));
}

impl Target {
    /// The target of a property.
    pub const fn of<P: Property>() -> Self {
        Self {
            name: P::TARGET,
            summary: P::SUMMARY,
            operations: P::OPERATIONS,
            is_rust: P::IS_RUST,
            is_engine: P::IS_ENGINE,
            takes_edits: P::TAKES_EDITS,
            subjects: P::subjects,
            decode: decode::<P>,
            sketch: |input| Sketch::of::<P>(&sketch::draw::<P>(input)),
            prepare_some: sketch::prepare_some::<P>,
            #[cfg(feature = "cli")]
            with_other_operations: P::with_other_operations,
            run: run::<P>,
            check: |file| {
                P::check(&typed::<P>(file).map_err(|error| Stop::NotApplicable(error.to_string()))?)
            },
            may_shrink: |found, shrunk| match (typed::<P>(found), typed::<P>(shrunk)) {
                (Ok(found), Ok(shrunk)) => P::may_shrink(&found, &shrunk),
                _ => false,
            },
            #[cfg(feature = "cli")]
            simpler: |file| {
                let cases = typed::<P>(file).map(|case| P::simpler(&case)).unwrap_or_default();
                let file = |case: Case<_>| CaseFile { arrays: case.arrays, ..file.clone() };
                cases.into_iter().map(file).collect()
            },
            #[cfg(feature = "cli")]
            shown: |file| P::shown(&typed::<P>(file).ok()?),
            operation: |file| Ok(P::operation(&typed::<P>(file)?)),
            reproducer: |file, failure| P::reproducer(&typed::<P>(file)?, failure),
        }
    }

    /// Its name, such as `roundtrip_arrow`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What it checks, in a line.
    pub fn summary(&self) -> &'static str {
        self.summary
    }

    /// The operations that it exercises.
    pub fn operations(&self) -> &'static [&'static str] {
        self.operations
    }

    pub(crate) fn is_rust(&self) -> bool {
        self.is_rust
    }

    #[cfg(feature = "cli")]
    pub(crate) fn is_engine(&self) -> bool {
        self.is_engine
    }

    /// Whether the fixes of known findings can cure its failures.
    pub(crate) fn takes_fixes(&self) -> bool {
        !self.is_rust && !self.is_engine
    }

    #[cfg(feature = "cli")]
    pub(crate) fn needs_python(&self) -> bool {
        let mut features = super::features_by_target();
        !self.is_rust
            || features.any(|(name, needed)| name == self.name && needed.contains(&"awkward"))
    }

    pub(crate) fn takes_edits(&self) -> bool {
        self.takes_edits
    }

    /// The subjects and their versions. An error says what to install.
    pub fn subjects(&self) -> Result<Vec<String>> {
        (self.subjects)()
    }

    /// Whether one process can run the cases of both.
    #[cfg(feature = "cli")]
    pub(crate) fn has_the_subjects_of(&self, other: &Self) -> bool {
        std::ptr::fn_addr_eq(self.subjects, other.subjects) || self.is_engine && other.is_engine
    }

    /// The case that a fuzzer's input stands for in this release.
    pub fn decode(&self, input: &[u8]) -> CaseFile {
        (self.decode)(input)
    }

    /// Checks a case in this process. A panic outside the subject is [`Stop::Broken`].
    pub fn check(&self, case: &CaseFile) -> Verdict {
        panics::catch(|| (self.check)(case)).unwrap_or_else(|panic| Err(broken(self.name, &panic)))
    }

    /// Whether the shrinker may try `shrunk` for the case `found`.
    pub fn may_shrink(&self, found: &CaseFile, shrunk: &CaseFile) -> bool {
        (self.may_shrink)(found, shrunk)
    }

    /// The simplest case that the property's own steps reach while `still_fails` holds.
    #[cfg(feature = "cli")]
    pub(crate) fn simplified(
        &self,
        mut case: CaseFile,
        still_fails: &mut dyn FnMut(&CaseFile) -> Option<bool>,
    ) -> CaseFile {
        // Steps that have failed would most likely fail again, so the next round starts past them.
        let mut tried = 0;
        loop {
            let mut cases = (self.simpler)(&case);
            let count = cases.len();
            cases.rotate_left(tried.min(count));
            let mut verdicts = cases.into_iter().map(|case| (still_fails(&case), case)).enumerate();
            match verdicts.find(|(_, (fails, _))| *fails != Some(false)) {
                Some((position, (Some(true), simpler))) => {
                    (case, tried) = (simpler, (tried.min(count) + position) % count);
                }
                _ => return case,
            }
        }
    }

    /// A case for the terminal.
    #[cfg(feature = "cli")]
    pub(crate) fn shown(&self, case: &CaseFile) -> String {
        (self.shown)(case).unwrap_or_else(|| case.to_string())
    }

    /// The operation that a case exercises.
    pub fn operation(&self, case: &CaseFile) -> Result<&'static str> {
        (self.operation)(case)
    }

    /// A program that shows the failure with the subject alone.
    pub fn reproducer(&self, case: &CaseFile, failure: &Failure) -> Result<Reproducer> {
        if let Some(source) = &failure.reproducer {
            return Ok(Reproducer::Python(source.clone()));
        }
        panics::catch(|| (self.reproducer)(case, failure))
            .unwrap_or_else(|panic| Err(Error::new("reproducer", panic.to_string())))
    }

    /// `None` if decoding panics, which the run then reports.
    pub(crate) fn sketch(&self, input: &[u8]) -> Option<Sketch> {
        panics::catch(|| (self.sketch)(input)).ok()
    }

    /// Gets the subject ready to run the chosen inputs, in the order of `inputs`, and gives their
    /// sketches. `None` after a panic, which comes again in a run.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(crate) fn prepare_some(
        &self,
        inputs: &mut dyn Iterator<Item = &[u8]>,
        choose: Choose<'_>,
    ) -> Option<Vec<Option<Sketch>>> {
        panics::catch(|| (self.prepare_some)(inputs, choose)).ok()
    }

    /// See [`Property::with_other_operations`].
    #[cfg(feature = "cli")]
    pub(crate) fn with_other_operations(&self, input: &[u8]) -> Vec<Vec<u8>> {
        (self.with_other_operations)(input)
    }

    pub(crate) fn run(&self, input: &[u8]) -> Run {
        panics::catch(|| (self.run)(input)).unwrap_or_else(|panic| Run {
            operation: self.operations[0],
            node_kinds: 0,
            is_judged: None,
            verdict: Err(broken(self.name, &panic)),
        })
    }
}

impl std::fmt::Debug for Target {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.name)
    }
}

fn broken(target: &str, panic: &panics::Panic) -> Stop {
    Stop::Broken(format!("the code of {target} {panic}"))
}

fn decode<P: Property>(input: &[u8]) -> CaseFile {
    let case = P::draw(&mut Unstructured::new(input));
    let options = serde_json::to_value(&case.options).expect("options are plain JSON");
    CaseFile { target: Some(P::TARGET.to_owned()), arrays: case.arrays, options }
}

fn typed<P: Property>(file: &CaseFile) -> Result<Case<P::Options>> {
    let options = P::Options::deserialize(&file.options);
    let options = options.map_err(|error| Error::new("case.options", error.to_string()))?;
    Ok(Case::new(file.arrays.clone(), options))
}

fn run<P: Property>(input: &[u8]) -> Run {
    fn kinds(layout: &Layout) -> u16 {
        layout.children().iter().fold(1 << layout.kind() as u16, |seen, child| seen | kinds(child))
    }
    let case = P::draw(&mut Unstructured::new(input));
    let node_kinds = case.arrays.iter().fold(0, |seen, array| seen | kinds(array));
    IS_JUDGED.set(None);
    let verdict = P::check(&case);
    Run { operation: P::operation(&case), node_kinds, is_judged: IS_JUDGED.get(), verdict }
}
