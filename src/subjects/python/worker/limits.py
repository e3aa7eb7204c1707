"""Bounds the time and the memory of a script, also where the system would not."""

import contextlib
import faulthandler
import mmap
import resource
import signal
import sys
from typing import IO

MEMORY_BYTES = 3 << 30
MEMORY_POLL_SECONDS = 0.02


def peak_memory() -> int:
    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit


def is_memory_limited() -> bool:
    """macOS refuses the limit, or takes it and does not count mapped memory."""
    try:
        mmap.mmap(-1, MEMORY_BYTES + 1, flags=mmap.MAP_PRIVATE).close()
    except OSError:
        return True
    return False


class Limits:
    """A script that runs out of time dies of a signal. One out of memory gets a `MemoryError`."""

    def __init__(self, cpu_seconds: float, wall_seconds: float, last_words: IO[bytes]) -> None:
        self.cpu_seconds, self.wall_seconds = cpu_seconds, wall_seconds
        # The peak never falls, so a process that has passed the limit must be replaced.
        self.has_passed_memory_limit = False
        for limit, most in ((resource.RLIMIT_DATA, MEMORY_BYTES), (resource.RLIMIT_CORE, 0)):
            with contextlib.suppress(ValueError, OSError):  # Refused, or a lower one is in force.
                resource.setrlimit(limit, (most, most))
        self.polls_memory = not is_memory_limited()
        signal.signal(signal.SIGVTALRM, self.poll_memory)
        signal.siginterrupt(signal.SIGVTALRM, False)
        faulthandler.enable(last_words, all_threads=False)
        for alarm in (signal.SIGPROF, signal.SIGALRM):
            signal.signal(alarm, signal.SIG_DFL)
            faulthandler.register(alarm, last_words, all_threads=False, chain=True)

    def poll_memory(self, *_: object) -> None:
        if not self.has_passed_memory_limit and peak_memory() > MEMORY_BYTES:
            self.has_passed_memory_limit = True
            raise MemoryError(f"it uses more than {MEMORY_BYTES >> 30} GiB")

    def start_script(self, is_jitted: bool) -> None:
        # The first compilation of a process takes seconds.
        cpu_seconds = max(self.cpu_seconds, self.wall_seconds) if is_jitted else self.cpu_seconds
        signal.setitimer(signal.ITIMER_PROF, cpu_seconds)
        signal.setitimer(signal.ITIMER_REAL, self.wall_seconds)
        if self.polls_memory:
            signal.setitimer(signal.ITIMER_VIRTUAL, MEMORY_POLL_SECONDS, MEMORY_POLL_SECONDS)

    def end_batch(self) -> None:
        for timer in (signal.ITIMER_PROF, signal.ITIMER_REAL, signal.ITIMER_VIRTUAL):
            signal.setitimer(timer, 0)
