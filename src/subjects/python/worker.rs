//! One subject in one Python environment. Any number of workers can be alive at once.

use std::{
    collections::{BTreeMap, HashMap, VecDeque},
    sync::Arc,
    time::Instant,
};

use super::{
    Fix, Interpreter, Script, Subject,
    pipe::Pipe,
    protocol::{Greeting, Replies, Reply, Request, Settings, WireScript},
};
use crate::{
    Error, Result,
    layout::Layout,
    quick_hash::hash,
    subjects::reach::{Point, Reach},
};

/// `--timeout`, in seconds.
pub(crate) const TIMEOUT_VARIABLE: &str = "AWKWARD_FUZZ_TIMEOUT";
const DEFAULT_TIMEOUT: f64 = 25.0;
/// Shares of the timeout. The worker names a hang before the command gives up on it, even if the
/// script is the last of a batch.
const WALL_SHARE: f64 = 0.8;
const BATCH_SHARE: f64 = 0.08;
/// A busy loop is given up sooner than a wait.
const CPU_SHARE: f64 = 0.24;

/// Each after those that it imports.
pub(super) const MODULES: [(&str, &str); 12] = [
    ("main", include_str!("worker/main.py")),
    ("subject", include_str!("worker/subject.py")),
    ("objects", include_str!("worker/objects.py")),
    ("coverage", include_str!("worker/coverage.py")),
    ("failures", include_str!("worker/failures.py")),
    ("differing", include_str!("worker/differing.py")),
    ("fixes", include_str!("worker/fixes.py")),
    ("mending", include_str!("worker/mending.py")),
    ("jit", include_str!("worker/jit.py")),
    ("limits", include_str!("worker/limits.py")),
    ("recorder", include_str!("worker/recorder.py")),
    ("cases", include_str!("worker/cases.py")),
];

/// How the next scripts are run.
#[derive(Clone, Default)]
pub(super) struct Mode {
    /// Positions among the fixes that the worker was started with.
    pub fixes_on: Arc<[usize]>,
    /// Whether they are run again or out of turn, so that what they reach does not count.
    pub is_aside: bool,
    pub is_transcribed: bool,
    /// Whether a failure need not be looked into, since it will be run again if it matters.
    pub is_hasty: bool,
    pub skips_second_opinions: bool,
}

impl Mode {
    pub fn with_fixes(positions: &[usize]) -> Self {
        Self { fixes_on: positions.into(), is_aside: true, is_hasty: true, ..Self::default() }
    }
}

pub(super) struct Worker {
    pub subject: &'static Subject,
    interpreter: Interpreter,
    pipe: Pipe,
    versions: HashMap<String, String>,
    is_guided: bool,
    pub mode: Mode,
    /// Whether a fix has turned out not to suit this release, since this was last taken.
    pub has_misfit: bool,
    pub transcript: Vec<(Script, Reply)>,
    /// The scripts that have run before their turn.
    pub ahead: VecDeque<(Script, Reply)>,
    /// They go out with the next request.
    pub common_lines: Vec<u64>,
    /// What scripts have reached since it was last taken.
    pub reach: Reach,
    /// The kernels that have been heard of or called since it was last taken.
    pub kernel_news: BTreeMap<String, bool>,
}

impl Worker {
    /// Only a guided one reports what its scripts reach.
    pub fn start(
        subject: &'static Subject,
        interpreter: Interpreter,
        fixes: &[Fix],
        is_mended: bool,
        is_guided: bool,
    ) -> Result<Self> {
        let timeout = std::env::var(TIMEOUT_VARIABLE).ok().and_then(|text| text.parse().ok());
        let timeout: f64 = timeout.unwrap_or(DEFAULT_TIMEOUT);
        let settings = Settings {
            modules: [&MODULES, subject.modules].concat(),
            packages: subject.packages,
            late_imports: subject.late_imports,
            fixes,
            is_mended,
            is_guided,
            cpu_seconds: CPU_SHARE * timeout.max(DEFAULT_TIMEOUT),
            wall_seconds: WALL_SHARE * timeout,
            batch_seconds: BATCH_SHARE * timeout.min(DEFAULT_TIMEOUT),
        };
        let mut pipe = Pipe::open(&interpreter)?;
        let greeting: Greeting = pipe
            .exchange(serde_json::to_vec(&settings).expect("settings are plain JSON"))
            .map_err(|_| interpreter.cannot_start("it did not run the worker"))?;
        if let Some(reason) = greeting.cannot_import {
            return Err(interpreter.lacks(subject.name, &reason));
        }
        Ok(Self {
            subject,
            interpreter,
            pipe,
            versions: greeting.versions,
            is_guided,
            mode: Mode::default(),
            has_misfit: false,
            transcript: Vec::new(),
            ahead: VecDeque::new(),
            common_lines: Vec::new(),
            reach: Reach::default(),
            kernel_news: greeting.kernels.into_iter().map(|kernel| (kernel, false)).collect(),
        })
    }

    pub fn versions(&self, packages: &[&str]) -> Result<Vec<String>> {
        let describe = |package: &&str| match self.versions.get(*package) {
            Some(version) => Ok(format!("{package} {version}")),
            None => Err(self.interpreter.lacks(package, "it is not installed")),
        };
        packages.iter().map(describe).collect()
    }

    /// The error for a package that is installed, but raises as it is imported.
    pub fn cannot_import(&self, package: &str, reason: &str) -> Error {
        self.interpreter.lacks(package, reason)
    }

    pub fn run(&mut self, script: &Script) -> Result<Reply> {
        if self.mode.is_aside {
            let reply = self.exchange_one(script, false)?;
            // The guide weighs what an operation finds against all that it costs.
            if !self.mode.fixes_on.is_empty() {
                self.reach.seconds += reply.microseconds as f64 / 1e6;
            }
            self.has_misfit |= reply.raised.as_ref().is_some_and(|raised| raised.is_misfit);
            return Ok(reply);
        }
        let position = self.ahead.iter().position(|(waiting, _)| waiting == script);
        // Those before it were for calls that turned out not to be needed.
        let reply = match position.and_then(|position| self.ahead.drain(..=position).next_back()) {
            Some((_, reply)) => reply,
            None => self.exchange_one(script, false)?,
        };
        if self.is_guided {
            self.note_reach(script, &reply);
        }
        if self.mode.is_transcribed {
            self.transcript.push((script.clone(), reply.clone()));
        }
        Ok(reply)
    }

    /// The reply also has what the subject says of the result's validity.
    pub fn run_and_validate(&mut self, script: &Script) -> Result<Reply> {
        self.exchange_one(script, true)
    }

    pub fn run_ahead(&mut self, scripts: Vec<Script>) -> Result<()> {
        let Replies { first, replies, .. } = self.exchange(&scripts, false)?;
        self.ahead = scripts.into_iter().skip(first).zip(replies).collect();
        Ok(())
    }

    /// Has the next script run in a process that has run none, which takes a fork and no import.
    pub fn start_afresh(&mut self) -> Result<()> {
        self.pipe.exchange::<Replies>(Vec::new()).map(drop)
    }

    fn exchange_one(&mut self, script: &Script, asks_validity: bool) -> Result<Reply> {
        let reply = self.exchange(std::slice::from_ref(script), asks_validity)?.replies.pop();
        reply.ok_or_else(|| Error::new("the Python worker", "its reply is empty"))
    }

    fn exchange(&mut self, scripts: &[Script], asks_validity: bool) -> Result<Replies> {
        let request = Request {
            common_lines: std::mem::take(&mut self.common_lines),
            fixes_on: if self.subject.takes_fixes { &self.mode.fixes_on } else { &[] },
            asks_validity,
            scripts: WireScript::all_of(scripts),
        };
        let request = serde_json::to_vec(&request).expect("a request is plain JSON");
        let start = Instant::now();
        let mut answer: Replies = self.pipe.exchange(request)?;
        if let Some(reason) = answer.cannot_mend {
            return Err(Error::new("a fix cannot be switched on", reason));
        }
        // A process that has died cannot say how long it took.
        if let Some(death) = answer.replies.iter_mut().find(|reply| reply.died.is_some()) {
            death.microseconds = start.elapsed().as_micros() as u64;
        }
        let called = answer.replies.iter_mut().flat_map(|reply| reply.first_kernels.drain(..));
        self.kernel_news.extend(called.map(|kernel| (kernel, true)));
        Ok(answer)
    }

    fn note_reach(&mut self, script: &Script, reply: &Reply) {
        let (operation, points) = (script.operation_at(0), &mut self.reach.points);
        points.extend(reply.lines.iter().copied().map(Point::Line));
        points.extend(reply.kernels.iter().map(|kernel| Point::Event(hash((operation, kernel)))));
        if let Some(frame) = reply.raised.as_ref().and_then(|raised| raised.place.frames.first()) {
            points.push(Point::Event(hash((operation, frame))));
        }
        // The same line may be right for one content and wrong for another.
        for node in script.arrays.iter().flat_map(Layout::nodes) {
            let pair = |child: &Layout| Point::Event(hash((node.kind(), child.kind())));
            points.extend(node.children().iter().map(pair));
        }
        self.reach.seconds += reply.microseconds as f64 / 1e6;
        self.reach.has_died |= reply.died.is_some();
    }
}
