"""What an engine prints as it panics or aborts. It outlives the process that runs cases."""

import mmap
import os
import re
import tempfile

LOG = tempfile.TemporaryFile()  # noqa: SIM115
# The number of the last trial, which the first process sees too.
TRIAL = memoryview(mmap.mmap(-1, 4)).cast("I")
PANIC = re.compile(r"panicked at (?:\S*/)?([\w-]+?)(?:-\d+\.\d+\.\d+)?(/src/\S+?):\d+:\d+:\n(.*)")
FAILED_CHECK = re.compile(r"(\w+\.(?:cc|h)):\d+: +(.*)")
MOST_BYTES = 1 << 14
MOST_DEATHS = 100

# By the trial's number. One of a batch is asked about only after those before it have run again.
of_deaths: dict[int, str] = {}


def listen() -> None:
    os.dup2(LOG.fileno(), 2)


def begin(trial: int) -> None:
    TRIAL[0] = trial
    if os.lseek(LOG.fileno(), 0, os.SEEK_CUR):
        os.ftruncate(LOG.fileno(), 0)
        os.lseek(LOG.fileno(), 0, os.SEEK_SET)


def printed() -> str:
    """Since the last trial began."""
    return os.pread(LOG.fileno(), MOST_BYTES, 0).decode(errors="replace")


def remember() -> None:
    """Runs in the first process, whose next child then knows what the last one said."""
    of_deaths.pop(TRIAL[0], None)
    of_deaths[TRIAL[0]] = printed()
    if len(of_deaths) > MOST_DEATHS:
        del of_deaths[next(iter(of_deaths))]


def complaint_in(text: str) -> tuple[str, str]:
    """The file and the message of the first panic or failed check."""
    if found := PANIC.search(text):
        return found[1] + found[2], found[3]
    found = FAILED_CHECK.search(text)
    return (found[1], found[2]) if found else ("", "")


os.register_at_fork(before=remember)
