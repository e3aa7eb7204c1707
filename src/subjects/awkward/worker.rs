//! The Python process: one per thread, started on first use.

use std::{
    cell::RefCell,
    io::{BufRead, BufReader, Write},
    process::{Child, ChildStdout, Command, Stdio},
};

use serde_json::{Value as Json, json};

use super::interpreter::Interpreter;
use crate::{
    Error, Result,
    subjects::{cause_of_death, die_with_parent},
};

pub(super) const RED_ZONES: &str = include_str!("worker/red_zones.py");

struct Worker {
    interpreter: Interpreter,
    child: Child,
    replies: BufReader<ChildStdout>,
    versions: Json,
}

thread_local! {
    static WORKER: RefCell<Option<Worker>> = const { RefCell::new(None) };
}

/// Sends one line and gives the reply. The worker limits the time and memory of each case itself.
pub(super) fn exchange(request: &str) -> Result<Json> {
    with_worker(|worker| worker.exchange(request))
}

/// Has the next case run in a process that has run none, which takes a fork and no import.
#[cfg(feature = "cli")]
pub(crate) fn start_afresh() {
    // After an error, there is a whole new worker.
    let _ = exchange("\n");
}

/// Each package with its version, such as `awkward 2.15.1`. The error says how to install one.
pub(crate) fn versions(packages: &[&str]) -> Result<Vec<String>> {
    with_worker(|worker| {
        let describe = |package: &&str| match worker.versions[package].as_str() {
            Some(version) => Ok(format!("{package} {version}")),
            None => Err(worker.interpreter.lacks(package, "it is not installed")),
        };
        packages.iter().map(describe).collect()
    })
}

/// After an error, the next call starts a new worker.
fn with_worker<T>(action: impl FnOnce(&mut Worker) -> Result<T>) -> Result<T> {
    let mut worker = WORKER.take().map_or_else(Worker::start, Ok)?;
    let result = action(&mut worker)?;
    WORKER.set(Some(worker));
    Ok(result)
}

impl Worker {
    fn start() -> Result<Self> {
        let interpreter = Interpreter::find();
        let mut command = Command::new(&interpreter.program);
        command.args(["-c", include_str!("bootstrap.py")]);
        command.args(cfg!(fuzzing).then_some("--guided"));
        // Threads would only compete with the other jobs, and a fork must find none. The system's
        // allocator keeps to the memory limit.
        command.envs([
            ("PYTHONHASHSEED", "0"),
            ("OPENBLAS_NUM_THREADS", "1"),
            ("OMP_NUM_THREADS", "1"),
            ("ARROW_DEFAULT_MEMORY_POOL", "system"),
        ]);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        die_with_parent(&mut command);
        let mut child = command
            .spawn()
            .map_err(|error| interpreter.cannot_start(format_args!("cannot start it: {error}")))?;
        let replies = BufReader::new(child.stdout.take().expect("it is piped"));
        let mut worker = Self { interpreter, child, replies, versions: Json::Null };
        // Each after those that it imports.
        let sources = json!({
            "main": include_str!("worker/main.py"),
            "arrays": include_str!("worker/arrays.py"),
            "coverage": include_str!("worker/coverage.py"),
            "functions": include_str!("worker/functions.py"),
            "red_zones": RED_ZONES,
            "cases": include_str!("worker/cases.py"),
        });
        let greeting = worker.exchange(&format!("{sources}\n"));
        let mut greeting =
            greeting.map_err(|_| worker.interpreter.cannot_start("it did not run the worker"))?;
        if let Some(reason) = greeting["cannot_import"].as_str() {
            return Err(worker.interpreter.lacks("awkward", reason));
        }
        super::kernels::note(&greeting["kernels"], false);
        worker.versions = greeting["versions"].take();
        Ok(worker)
    }

    fn exchange(&mut self, request: &str) -> Result<Json> {
        // If it is dead, the end of its output says so.
        let _ = self.child.stdin.as_mut().expect("it is piped").write_all(request.as_bytes());
        let mut line = Vec::new();
        while self.replies.read_until(b'\n', &mut line).is_ok_and(|length| length > 0) {
            // A `sitecustomize` may print before the worker runs, and a crash may cut a line short.
            match line.starts_with(b"{\"").then(|| serde_json::from_slice(&line)) {
                Some(Ok(reply)) => return Ok(reply),
                Some(Err(error)) if line.ends_with(b"}\n") => {
                    return Err(Error::new("the Python worker's reply", error.to_string()));
                }
                _ => line.clear(),
            }
        }
        let cause = self.child.wait().map_or_else(|error| error.to_string(), cause_of_death);
        Err(Error::new("the Python worker", format!("it ended between cases: {cause}")))
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
