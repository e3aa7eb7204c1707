//! A Python process that answers each line with one of JSON.

use std::{
    io::{BufRead, BufReader, Write},
    process::{Child, ChildStdout, Command, Stdio},
};

use serde::de::DeserializeOwned;

use super::Interpreter;
use crate::{Error, Result, subjects::cause_of_death};

pub(super) struct Pipe {
    child: Child,
    replies: BufReader<ChildStdout>,
}

impl Pipe {
    pub fn open(interpreter: &Interpreter) -> Result<Self> {
        let mut command = Command::new(&interpreter.program);
        command.args(["-c", include_str!("bootstrap.py")]);
        // Threads would only compete with the other jobs, and a fork must find none. The system's
        // allocator keeps to the memory limit.
        command.envs([
            ("PYTHONHASHSEED", "0"),
            ("OPENBLAS_NUM_THREADS", "1"),
            ("OMP_NUM_THREADS", "1"),
            ("VECLIB_MAXIMUM_THREADS", "1"),
            ("ARROW_DEFAULT_MEMORY_POOL", "system"),
        ]);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut child = command
            .spawn()
            .map_err(|error| interpreter.cannot_start(format_args!("cannot start it: {error}")))?;
        let replies = BufReader::new(child.stdout.take().expect("it is piped"));
        Ok(Self { child, replies })
    }

    /// The worker limits the time and memory of each case itself.
    pub fn exchange<T: DeserializeOwned>(&mut self, mut request: Vec<u8>) -> Result<T> {
        request.push(b'\n');
        // If it is dead, the end of its output says so.
        let _ = self.child.stdin.as_mut().expect("it is piped").write_all(&request);
        let mut line = Vec::new();
        while self.replies.read_until(b'\n', &mut line).is_ok_and(|length| length > 0) {
            // A `sitecustomize` may print before the worker runs, and a crash may cut a line short.
            if line.starts_with(b"{\"") {
                match serde_json::from_slice(&line) {
                    Ok(reply) => return Ok(reply),
                    Err(error) if line.ends_with(b"}\n") => {
                        return Err(Error::new("the Python worker's reply", error.to_string()));
                    }
                    Err(_) => {}
                }
            }
            line.clear();
        }
        let cause = self.child.wait().map_or_else(|error| error.to_string(), cause_of_death);
        Err(Error::new("the Python worker", format!("it ended between cases: {cause}")))
    }
}

impl Drop for Pipe {
    fn drop(&mut self) {
        if matches!(self.child.try_wait(), Ok(None)) {
            // Not SIGKILL, so that it takes along the process that it has forked.
            // SAFETY: `kill` takes no pointer, and the id is our child's until we wait for it.
            #[allow(unsafe_code)]
            unsafe {
                libc::kill(self.child.id() as libc::pid_t, libc::SIGTERM)
            };
            let _ = self.child.wait();
        }
    }
}
