//! `awkward-fuzz rewrite`: gives saved findings an everyday script, a page and a severity.

use std::{
    collections::HashMap,
    io::Write,
    path::{Path, PathBuf},
    process::{Command, Stdio},
    time::Duration,
};

use clap::Args;

use super::{
    environment::Environment,
    exhibit::Exhibit,
    exit::Exit,
    folder::write_together,
    isolated::Isolated,
    markdown::{Kept, Page},
    replay,
    select::Targets,
    setting::Setting,
    terminal::{complain, say},
};
use crate::{
    Error, Result,
    findings::{
        Failure, FailureKind, KnownFinding, KnownFindings, Reproducer, Severity,
        known::{self, CASE_FILE, DESCRIPTION_FILE},
    },
    layout::{CaseFile, text_file},
    properties::Target,
    session::judge::Standing,
    shrink::{
        shrink_case,
        telling::{relatives, telling_case},
    },
    subjects::{
        awkward::everyday::{Rewriter, Rewritten},
        python::Fix,
    },
};

const TIME: Duration = Duration::from_secs(30);
const PAGE_FILE: &str = "README.md";

#[derive(Args)]
pub(super) struct RewriteArguments {
    /// A finding's folder, or a folder of them
    #[arg(value_name = "DIR", required = true)]
    folders: Vec<PathBuf>,
    /// Further cases or inputs, in which a finding may show wrong values
    #[arg(long, value_name = "FILE")]
    search: Vec<PathBuf>,
    /// Write each script anew from its case, even one that a person has edited
    #[arg(long)]
    from_case: bool,
    /// The Python, or the virtual environment, that has Awkward
    #[arg(long, value_name = "PATH")]
    python: Option<PathBuf>,
}

/// A case that fails.
#[derive(Clone)]
struct Witness {
    target: &'static Target,
    case: CaseFile,
    failure: Failure,
}

struct Editor<'a> {
    targets: Targets,
    environment: &'a Environment,
    running: Vec<Isolated<'a>>,
    rewriter: Rewriter,
    from_case: bool,
    /// By the name of the finding.
    with_wrong_values: HashMap<String, Vec<Witness>>,
}

pub(super) fn run(targets: Targets, arguments: RewriteArguments) -> Result<Exit> {
    let RewriteArguments { folders, search, from_case, python } = arguments;
    let findings = KnownFindings::read(&folders)?;
    if findings.iter().next().is_none() {
        return Err(Error::new(folders[0].display().to_string(), "it holds no finding"));
    }
    let environment = Environment::new(&Setting::knowing(folders, python))?;
    let mut editor = Editor {
        targets,
        rewriter: Rewriter::start(&environment.interpreter(), &[], false)?,
        environment: &environment,
        running: Vec::new(),
        from_case,
        with_wrong_values: HashMap::new(),
    };
    search.iter().try_for_each(|path| editor.search(path))?;
    let (fixes, mut exit) = (Fix::all_of(&findings), Exit::Clean);
    for finding in findings.iter() {
        match editor.rewrite(finding, fixes.iter().find(|fix| fix.name == finding.name())) {
            Ok(severity) => say(format_args!("{}: {severity}", finding.name())),
            Err(error) => {
                complain(format_args!("{} is left as it is: {error}", finding.name()));
                exit = Exit::CouldNotRun;
            }
        }
    }
    Ok(exit)
}

fn has_wrong_values(failure: &Failure) -> bool {
    failure.kind == FailureKind::WrongValue
        && Severity::proposed(&[], failure, "") == Severity::WrongValues
}

/// The statements of a test that do not build its arrays, however they are formatted.
fn rust_checks(source: &str) -> Vec<String> {
    let lines = source.lines().filter(|line| !line.starts_with("use "));
    let code = String::from_iter(lines).replace([' ', ',', '{', '}'], "");
    let body = code.split_once("()").map_or("", |(_, body)| body);
    body.split(';').filter(|it| !it.contains(":ArrayRef=Arc::new(")).map(str::to_owned).collect()
}

/// As `rustfmt` has it in this folder, if that is installed.
fn formatted(source: &str, folder: &Path) -> String {
    let format = || {
        let mut command = Command::new("rustfmt");
        command.arg("--edition=2024").current_dir(folder).stderr(Stdio::null());
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().ok()?;
        child.stdin.take()?.write_all(source.as_bytes()).ok()?;
        let output = child.wait_with_output().ok().filter(|output| output.status.success())?;
        String::from_utf8(output.stdout).ok()
    };
    format().unwrap_or_else(|| source.to_owned())
}

impl Editor<'_> {
    fn judge(&mut self, target: &'static Target, case: &CaseFile) -> Option<(Failure, Standing)> {
        if !self.running.iter().any(|subject| subject.serves(target)) {
            self.running.push(Isolated::start(target, self.environment).ok()?);
        }
        self.running.iter_mut().find(|subject| subject.serves(target))?.check(case)?.finding
    }

    /// Takes note of the cases that show a known finding's wrong values.
    fn search(&mut self, path: &Path) -> Result<()> {
        for file in replay::files_of(path)? {
            let (target, case) = replay::read(self.targets, &file, None)?;
            self.note(target, case);
        }
        Ok(())
    }

    fn note(&mut self, target: &'static Target, case: CaseFile) {
        if let Some((failure, Standing::Known(name))) = self.judge(target, &case)
            && has_wrong_values(&failure)
        {
            self.with_wrong_values.entry(name).or_default().push(Witness { target, case, failure });
        }
    }

    fn rewrite(&mut self, finding: &KnownFinding, fix: Option<&Fix>) -> Result<Severity> {
        let (saved, folder) = (finding.reproducer()?, finding.folder());
        let (target, case) = replay::read(self.targets, &folder.join(CASE_FILE), None)?;
        let (failure, _) =
            (self.judge(target, &case)).ok_or_else(|| Error::new(CASE_FILE, "it does not fail"))?;
        let own = Witness { target, case, failure };
        let read = |name: &str| text_file::parse(&folder.join(name), |text| Ok(text.to_owned()));
        let page = if folder.join(PAGE_FILE).exists() { read(PAGE_FILE)? } else { String::new() };
        let kept = Kept::of(&page, saved.source());

        let mut exhibit = match &saved {
            Reproducer::Python(_) if target.is_engine() => {
                self.engine_exhibit(finding, &own, saved.clone(), kept.difference)
            }
            Reproducer::Python(source) => self.python_exhibit(finding, fix, &own, source)?,
            Reproducer::Rust(source) => {
                self.rust_exhibit(finding, &own, source, kept.difference)?
            }
        };
        exhibit.severity = finding.severity().unwrap_or(exhibit.severity);
        let page = Page {
            heading: finding.title(),
            affects: finding.affects(),
            exhibit: &exhibit,
            case: &own.case,
            explanation: &kept.explanation,
            fix: fix.map(|fix| fix.name.as_str()),
        };
        let files = [
            (saved.file_name(), exhibit.reproducer.clone()?.source().to_owned()),
            (PAGE_FILE, page.text()),
            (DESCRIPTION_FILE, known::with_severity(&read(DESCRIPTION_FILE)?, exhibit.severity)?),
        ];
        write_together(folder, &files)?;
        Ok(exhibit.severity)
    }

    /// A script that a person has edited keeps what it asserts. Any other may give way to that of
    /// a case which shows more.
    fn python_exhibit(
        &mut self,
        finding: &KnownFinding,
        fix: Option<&Fix>,
        own: &Witness,
        saved: &str,
    ) -> Result<Exhibit> {
        let script_of = |it: &Witness| it.target.reproducer(&it.case, &it.failure);
        let code = |source: &str| {
            let lines =
                source.lines().filter(|line| !line.is_empty() && !line.starts_with("import "));
            Vec::from_iter(lines.map(str::to_owned))
        };
        let is_generated = script_of(own).is_ok_and(|it| code(it.source()) == code(saved));
        if is_generated || self.from_case {
            let mut witnesses = self.worse_witnesses(finding, own);
            witnesses.push(own.clone());
            for witness in witnesses {
                let told = self.told(finding, witness);
                if let Ok(script) = self.verified(script_of(&told)?.source(), fix) {
                    return Ok(Exhibit::rewritten(script, &told.case, &told.failure));
                }
            }
        }
        Ok(Exhibit::rewritten(self.verified(saved, fix)?, &own.case, &own.failure))
    }

    /// The worker writes these scripts as short as it can, so a saved one stays as it is.
    fn engine_exhibit(
        &mut self,
        finding: &KnownFinding,
        own: &Witness,
        saved: Reproducer,
        difference: Option<String>,
    ) -> Exhibit {
        if self.from_case {
            let Witness { target, case, failure } = self.told(finding, own.clone());
            return Exhibit::of(target, &case, &failure);
        }
        let exhibit = Exhibit::of(own.target, &own.case, &own.failure);
        let difference = difference.unwrap_or(exhibit.difference);
        Exhibit { reproducer: Ok(saved), difference, ..exhibit }
    }

    /// Nothing here compiles a test, so `cargo test --test suite` has the last word on it.
    fn rust_exhibit(
        &mut self,
        finding: &KnownFinding,
        own: &Witness,
        saved: &str,
        difference: Option<String>,
    ) -> Result<Exhibit> {
        let generated = own.target.reproducer(&own.case, &own.failure)?;
        if !self.from_case && rust_checks(generated.source()) != rust_checks(saved) {
            let mut exhibit =
                Exhibit::with(Ok(Reproducer::Rust(saved.to_owned())), &own.case, &own.failure);
            exhibit.difference = difference.unwrap_or(exhibit.difference);
            return Ok(exhibit);
        }
        let Witness { target, case, failure } = self.told(finding, own.clone());
        let source = formatted(target.reproducer(&case, &failure)?.source(), finding.folder());
        Ok(Exhibit::with(Ok(Reproducer::Rust(source)), &case, &failure))
    }

    fn verified(&mut self, source: &str, fix: Option<&Fix>) -> Result<Rewritten> {
        let error = |reason: &str| Error::new("reproducer.py", reason);
        match self.rewriter.rewrite(source, fix, TIME)? {
            None => Err(error("it does not fail")),
            Some(script) if fix.is_some() && !script.passes_when_mended => {
                Err(error("it does not pass with its fix alone"))
            }
            Some(script) => Ok(script),
        }
    }

    /// Shrunk cases with wrong values, if its own has none. Only a fix tells that the cause is one.
    fn worse_witnesses(&mut self, finding: &KnownFinding, own: &Witness) -> Vec<Witness> {
        const MOST: usize = 3;
        if !finding.has_fix() || has_wrong_values(&own.failure) {
            return Vec::new();
        }
        // It need not have any.
        let _ = self.search(&finding.folder().join("cases"));
        relatives(&own.case).into_iter().for_each(|case| self.note(own.target, case));
        let mut found = self.with_wrong_values.remove(finding.name()).unwrap_or_default();
        found.sort_by_cached_key(|it| {
            (it.failure.operation != own.failure.operation, it.case.to_json_line().len())
        });
        let shrunk = |mut witness: Witness| {
            let (found, simplest) = (witness.case.clone(), witness.target.decode(&[]).options);
            shrink_case(found, &simplest, &mut |case| {
                Some(self.takes(finding, &mut witness, case))
            });
            witness
        };
        found.into_iter().take(MOST).map(shrunk).collect()
    }

    fn told(&mut self, finding: &KnownFinding, mut witness: Witness) -> Witness {
        if witness.failure.kind != FailureKind::Hang {
            let found = witness.case.clone();
            telling_case(found, &mut |case| Some(self.takes(finding, &mut witness, case)));
        }
        witness
    }

    /// Moves on to `case` if that shows the same finding in the same way.
    fn takes(&mut self, finding: &KnownFinding, witness: &mut Witness, case: &CaseFile) -> bool {
        if !witness.target.may_shrink(&witness.case, case) {
            return false;
        }
        let Some((failure, standing)) = self.judge(witness.target, case) else { return false };
        let are_wrong = has_wrong_values(&failure) && has_wrong_values(&witness.failure);
        let is_same = standing == Standing::Known(finding.name().to_owned())
            && (failure.signature() == witness.failure.signature()
                || are_wrong && finding.has_fix());
        if is_same {
            (witness.case, witness.failure) = (case.clone(), failure);
        }
        is_same
    }
}
