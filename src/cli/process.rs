//! Child processes that report in events, and that never outlive the command.

use std::{
    io::{BufRead, BufReader},
    os::unix::process::{CommandExt, ExitStatusExt},
    path::Path,
    process::{Child, ChildStdin, Command, ExitStatus, Stdio},
    sync::{
        Arc, LazyLock,
        atomic::{AtomicBool, Ordering},
        mpsc::{self, Receiver, RecvTimeoutError},
    },
    time::{Duration, Instant},
};

use tempfile::TempDir;

use crate::{
    Error, Result,
    session::{Event, MARKER},
};

/// How long a child may take to load its subjects.
pub(super) const START_TIME: Duration = Duration::from_secs(120);

/// A folder that is removed when the child has ended. `engines/scratch.py` reads it.
const SCRATCH_VARIABLE: &str = "AWKWARD_FUZZ_SCRATCH";

static STOP: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// From now on, Ctrl-C and its kin ask the run to stop instead of ending the process.
pub(super) fn catch_interrupts() -> Result<()> {
    for signal in [libc::SIGINT, libc::SIGTERM, libc::SIGHUP] {
        signal_hook::flag::register(signal, STOP.clone())
            .map_err(|error| Error::new("signals", error.to_string()))?;
    }
    Ok(())
}

pub(super) fn stop() {
    STOP.store(true, Ordering::Relaxed);
}

pub(super) fn is_stopping() -> bool {
    STOP.load(Ordering::Relaxed)
}

/// A running child. Dropping it kills it and all that it started.
pub(super) struct Process {
    child: Child,
    events: Receiver<Event>,
    status: Option<ExitStatus>,
    _scratch: Option<TempDir>,
}

#[allow(clippy::large_enum_variant, reason = "nearly all are events, and none is kept")]
pub(super) enum Next {
    Event(Event),
    Exited(ExitStatus),
    /// It said nothing for the time given.
    Silent,
    Interrupted,
}

impl Process {
    /// Must be dropped by the thread that calls this: on Linux the child dies with that thread.
    pub fn spawn(command: &mut Command) -> Result<Self> {
        // In a group of its own, Ctrl-C reaches only us, and one signal ends its children too.
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).process_group(0);
        #[cfg(target_os = "linux")]
        die_with_parent(command);
        // Few children write files, so the lack of a place for them stops none.
        let scratch = tempfile::tempdir().ok();
        command.env(SCRATCH_VARIABLE, scratch.as_ref().map_or(Path::new(""), TempDir::path));
        let mut child = command.spawn().map_err(|error| {
            Error::new(command.get_program().to_string_lossy(), format!("cannot start it: {error}"))
        })?;
        let lines = BufReader::new(child.stdout.take().expect("it is piped")).split(b'\n');
        let (sender, events) = mpsc::sync_channel(1024);
        std::thread::spawn(move || {
            let parse =
                |line: Vec<u8>| serde_json::from_slice(line.strip_prefix(MARKER.as_bytes())?).ok();
            lines
                .map_while(std::result::Result::ok)
                .filter_map(parse)
                .try_for_each(|event| sender.send(event).ok())
        });
        Ok(Self { child, events, status: None, _scratch: scratch })
    }

    pub fn input(&mut self) -> &mut ChildStdin {
        self.child.stdin.as_mut().expect("it is piped")
    }

    pub fn next(&mut self, patience: Duration) -> Next {
        let start = Instant::now();
        while !is_stopping() {
            match self.events.recv_timeout(Duration::from_millis(50)) {
                Ok(event) => return Next::Event(event),
                Err(RecvTimeoutError::Disconnected) => {
                    return Next::Exited(self.end(Duration::from_secs(2)));
                }
                Err(RecvTimeoutError::Timeout) if start.elapsed() > patience => {
                    return Next::Silent;
                }
                Err(RecvTimeoutError::Timeout) => {}
            }
        }
        Next::Interrupted
    }

    /// Gives the child `grace` to exit by itself, then kills its group.
    fn end(&mut self, grace: Duration) -> ExitStatus {
        *self.status.get_or_insert_with(|| {
            let start = Instant::now();
            while start.elapsed() < grace && matches!(self.child.try_wait(), Ok(None)) {
                std::thread::sleep(Duration::from_millis(2));
            }
            // SAFETY: `killpg` takes no pointer, and the group is the one made for this child.
            #[allow(unsafe_code)]
            unsafe {
                libc::killpg(self.child.id() as libc::pid_t, libc::SIGKILL)
            };
            self.child.wait().unwrap_or_else(|_| ExitStatus::from_raw(libc::SIGKILL))
        })
    }
}

/// Has the kernel kill the child when the thread that started it ends, even a child that is stopped.
#[cfg(target_os = "linux")]
#[allow(unsafe_code)]
fn die_with_parent(command: &mut Command) {
    // SAFETY: between fork and exec the closure makes one system call and touches no memory.
    unsafe {
        command.pre_exec(|| {
            libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL);
            Ok(())
        });
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.end(Duration::ZERO);
    }
}
