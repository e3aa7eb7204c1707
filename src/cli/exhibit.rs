//! What a reader is shown of a finding: its script, and what goes wrong in it.

#[cfg(feature = "awkward")]
use std::time::Duration;

use crate::{
    Result,
    findings::{Failure, Reproducer, Severity},
    layout::CaseFile,
    properties::Target,
};
#[cfg(feature = "awkward")]
use crate::{
    cli::environment::Environment,
    findings::FailureKind,
    subjects::awkward::everyday::{Rewriter, Rewritten},
};

/// The innermost are kept.
#[cfg(feature = "awkward")]
const MOST_FRAMES: usize = 8;

#[derive(Clone)]
pub(super) struct Exhibit {
    pub reproducer: Result<Reproducer>,
    /// What came and what was due, or the error.
    pub difference: String,
    /// Those of the traceback that are the subject's, the innermost last.
    pub frames: Vec<String>,
    /// The functions that its fix changes.
    pub mended_functions: Vec<String>,
    pub severity: Severity,
}

impl Exhibit {
    /// With the reproducer as the target writes it.
    pub fn of(target: &Target, case: &CaseFile, failure: &Failure) -> Self {
        let mut exhibit = Self::with(target.reproducer(case, failure), case, failure);
        // Only rules need the long line that follows.
        if let Some(end) = exhibit.difference.find("\ntraits: ").filter(|_| target.is_engine()) {
            let notes = exhibit.difference[end + 1..].lines().skip(1).map(|it| format!("\n{it}"));
            exhibit.difference = exhibit.difference[..end].to_owned() + &String::from_iter(notes);
        }
        exhibit
    }

    pub fn with(reproducer: Result<Reproducer>, case: &CaseFile, failure: &Failure) -> Self {
        let source = reproducer.as_ref().map_or("", Reproducer::source);
        Self {
            severity: Severity::proposed(&case.arrays, failure, source),
            reproducer,
            difference: failure.detail.clone(),
            frames: Vec::new(),
            mended_functions: Vec::new(),
        }
    }

    #[cfg(feature = "awkward")]
    pub fn rewritten(script: Rewritten, case: &CaseFile, failure: &Failure) -> Self {
        let (frames, mut failure) = (script.frames.unwrap_or_default(), failure.clone());
        // A result that raises when it is read misleads nobody.
        let raises = frames.last().is_some_and(|frame| !frame.contains("ak_validity_error.py"));
        if raises && failure.kind == FailureKind::InvalidResult {
            failure.kind = FailureKind::Error;
        }
        let mut exhibit = Self::with(Ok(Reproducer::Python(script.source)), case, &failure);
        match (script.got, script.expected) {
            (Some(got), Some(expected)) => {
                exhibit.difference = format!("got       {got}\nexpected  {expected}");
            }
            _ if script.error != "AssertionError" => exhibit.difference = script.error,
            _ => {}
        }
        exhibit.frames = frames[frames.len().saturating_sub(MOST_FRAMES)..].to_vec();
        exhibit.mended_functions = script.mended_functions;
        exhibit
    }

    /// The traceback's frames, and then the difference.
    pub fn outcome(&self) -> String {
        String::from_iter(self.frames.iter().map(|frame| format!("{frame}\n"))) + &self.difference
    }
}

/// Makes the exhibits of new findings. It starts Python once, and only if a script needs it.
#[cfg(feature = "awkward")]
#[derive(Default)]
pub(super) struct Curator {
    rewriter: Option<Rewriter>,
}

#[cfg(feature = "awkward")]
impl Curator {
    const TIME: Duration = Duration::from_millis(2500);

    /// The target's own script stands if it cannot be improved on.
    pub fn improve(
        &mut self,
        environment: &Environment,
        exhibit: Exhibit,
        case: &CaseFile,
        failure: &Failure,
    ) -> Exhibit {
        let Ok(Reproducer::Python(source)) = &exhibit.reproducer else { return exhibit };
        if !source.contains("import awkward as ak") {
            return exhibit;
        }
        let Environment { fixes, is_mended, .. } = environment;
        let start = || Rewriter::start(&environment.interpreter(), fixes, *is_mended).ok();
        let Some(mut rewriter) = self.rewriter.take().or_else(start) else { return exhibit };
        let Ok(script) = rewriter.rewrite(source, None, Self::TIME) else { return exhibit };
        self.rewriter = Some(rewriter);
        script.map_or(exhibit, |script| Exhibit::rewritten(script, case, failure))
    }
}
