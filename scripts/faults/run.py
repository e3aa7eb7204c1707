"""Runs awkward-fuzz until its first new finding, or until it has used some CPU time."""

import contextlib
import math
import os
import signal
import subprocess
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

POLL_SECONDS = 0.1


class Ending(NamedTuple):
    signature: str | None
    cpu_seconds: float
    # Why it could not run, if so.
    error: str


def note_cpu_seconds(process: int, seconds: dict[int, float]) -> None:
    """Of the process and all below it. Those that are killed never add theirs to their parent's."""
    with contextlib.suppress(OSError):  # It has just ended.
        fields = Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()
        seconds[process] = (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")
        for children in Path(f"/proc/{process}/task").glob("*/children"):
            for child in children.read_text().split():
                note_cpu_seconds(int(child), seconds)


def until_new_finding(command: list[str], most_cpu_seconds: float = math.inf) -> Ending:
    """Ends the run there, since shrinking the finding would take longer than finding it."""
    seconds: dict[int, float] = {}
    with tempfile.NamedTemporaryFile("a") as log:

        def said_after(start: str) -> str | None:
            lines = Path(log.name).read_text(errors="replace").split("\n")[:-1]
            return next((line[len(start) :] for line in lines if line.startswith(start)), None)

        with subprocess.Popen(command, stdout=log, stderr=log) as run:
            while run.poll() is None:
                note_cpu_seconds(run.pid, seconds)
                if said_after("new finding: ") or sum(seconds.values()) > most_cpu_seconds:
                    run.send_signal(signal.SIGINT)
                    break
                time.sleep(POLL_SECONDS)
            is_broken = run.returncode not in (None, 0, 1)
        error = (said_after("error: ") or f"status {run.returncode}") if is_broken else ""
        return Ending(said_after("new finding: "), sum(seconds.values()), error)
