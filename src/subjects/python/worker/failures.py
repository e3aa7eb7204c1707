"""Describes an exception or a death, with its place. `outcome.rs` is the other end."""

import linecache
import os
import re
import signal
import sysconfig
import traceback
from typing import Any

from .coverage import MENDED_LINES
from .objects import as_utf8
from .subject import Subject

# The file name of a script's code.
SCRIPT = "<script>"
MOST_FRAMES = 12
MOST_MESSAGE = 1000


def place(frames: list[tuple[str, int, str]], folder: str) -> dict[str, Any]:
    """The line of the script, and the frames in the subject. Both lists start at the innermost."""
    inside = [
        f"{file[len(folder) :]}:{name}" for file, _, name in frames if file.startswith(folder)
    ]
    lines = [line for file, line, _ in frames if file == SCRIPT]
    return {"line": lines[-1] if lines else 0, "frames": inside[:MOST_FRAMES]}


def is_misfit_of_a_fix(error: BaseException, innermost: tuple[str, int, str], folder: str) -> bool:
    """Whether mended code uses a name or a call that this release does not have."""
    file, line, _ = innermost
    is_bad_call = type(error) is TypeError and " argument" in str(error)
    is_bad_name = isinstance(error, NameError | AttributeError | ImportError)
    return file.startswith(folder) and line > MENDED_LINES and (is_bad_call or is_bad_name)


def describe_error(error: BaseException, stage: str, subject: Subject) -> dict[str, Any]:
    walked = list(traceback.walk_tb(error.__traceback__))[::-1]
    frames = [(frame.f_code.co_filename, line, frame.f_code.co_name) for frame, line in walked]
    innermost = error.__traceback__
    while innermost and innermost.tb_next:
        innermost = innermost.tb_next
    return {
        "stage": stage,
        "classes": [kind.__name__ for kind in type(error).__mro__[:-2]],
        "message": as_utf8(str(error)[:MOST_MESSAGE]),
        "cause": subject.cause_of(error, innermost) if innermost else "accidental",
        "place": place(frames, subject.FOLDER),
        "is_misfit": bool(frames) and is_misfit_of_a_fix(error, frames[0], subject.FOLDER),
    }


def users_line(frames: list[tuple[str, int, str]], folder: str) -> str:
    """The innermost line that is neither the worker's nor an installed package's."""
    for file, line, _ in frames:
        if not file.startswith(("<", folder, sysconfig.get_path("stdlib"))) and (
            "site-packages" not in file
        ):
            return f"{os.path.basename(file)}:{line}: {linecache.getline(file, line).strip()}"
    return ""


def describe_death(status: int, stack: str, subject: Subject) -> dict[str, Any]:
    """`stack` is what faulthandler wrote."""
    code = os.waitstatus_to_exitcode(status)
    found = re.findall(r'File "(.*)", line (\d+) in (.*)', stack)
    frames = [(file, int(line), name) for file, line, name in found]
    return {
        "cause": signal.Signals(-code).name if code < 0 else f"exit status {code}",
        "is_hang": -code in (signal.SIGPROF, signal.SIGALRM),
        "place": place(frames, subject.FOLDER),
        "users_line": as_utf8(users_line(frames, subject.FOLDER)),
    }
