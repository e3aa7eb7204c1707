"""Notes each line of the subject the first time that it runs.

libFuzzer keeps an input for what is new in it, so later hits would only cost time.
"""

import sys
from collections.abc import Callable
from types import CodeType, FrameType
from typing import Any

# Where the function of `--function` lives. Its lines count too.
users_folders: list[str] = []


def is_users(file: str) -> bool:
    """A virtual environment inside the user's folder is not the user's code."""
    inside = [file[len(folder) :] for folder in users_folders if file.startswith(folder)]
    return any("site-packages" not in path for path in inside)


def trace(folders: tuple[str, ...], new: list[tuple[str, int]]) -> None:
    """From now on, appends to `new` each new line of a file under `folders`."""

    def note(code: CodeType, line: int) -> None:
        new.append((code.co_filename, line))

    if sys.version_info >= (3, 12):
        monitoring = sys.monitoring

        def on_line(code: CodeType, line: int) -> object:
            if code.co_filename.startswith(folders) or is_users(code.co_filename):
                note(code, line)
            return monitoring.DISABLE

        tool = 4  # The ids below it are for debuggers, coverage.py and profilers.
        monitoring.use_tool_id(tool, "awkward-fuzz")
        monitoring.register_callback(tool, monitoring.events.LINE, on_line)
        monitoring.set_events(tool, monitoring.events.LINE)
    else:
        trace_slowly(folders, note)


def trace_slowly(folders: tuple[str, ...], note: Callable[[CodeType, int], None]) -> None:
    """Python 3.11 cannot switch off one line, but it can skip a function that has no new one."""
    # By id, since hashing a code object is slow. Holding the object keeps the id its own.
    unseen: dict[int, tuple[CodeType, set[int | None]]] = {}

    def on_call(frame: FrameType, _event: str, _argument: object) -> Any:
        code = frame.f_code
        if id(code) not in unseen:
            is_wanted = code.co_filename.startswith(folders) or is_users(code.co_filename)
            lines = {line for _, _, line in code.co_lines()} if is_wanted else set()
            unseen[id(code)] = code, lines - {None, code.co_firstlineno}
        return on_line if unseen[id(code)][1] else None

    def on_line(frame: FrameType, _event: str, _argument: object) -> Any:
        code, lines = unseen[id(frame.f_code)]
        if frame.f_lineno in lines:
            lines.remove(frame.f_lineno)
            note(code, frame.f_lineno)
        return on_line

    sys.settrace(on_call)
