"""Notes which lines of the subject each case runs, until the target says that a line is common."""

import sys
import zlib
from types import CodeType, FrameType
from typing import Any

# A long loop under watch could pass for a hang.
MOST_EVENTS = 100_000

# The lines of mended code are numbered from here on, past the end of the subject's files.
MENDED_LINES = 4000

# Where the function of `--function` lives. Its lines count too.
users_folders: list[str] = []
# Those of them that have run for the first time, until `watching.py` takes them.
users_lines: list[tuple[str, int]] = []


def is_users(file: str) -> bool:
    """A virtual environment inside the user's folder is not the user's code."""
    inside = [file[len(folder) :] for folder in users_folders if file.startswith(folder)]
    return any("site-packages" not in path for path in inside)


def file_number(file: str) -> int:
    """A line's number is this plus its position in the file."""
    return zlib.crc32(ascii(file).encode()) << 20


def watch_users() -> None:
    if not Lines.is_any_watching:
        Lines("<no folder>", is_guided=False, is_mended=False).watch()


class Lines:
    is_any_watching = False

    def __init__(self, folder: str, is_guided: bool, is_mended: bool) -> None:
        self.folder, self.is_guided, self.is_mended = folder, is_guided, is_mended
        self.common: set[int] = set()
        self.ever: set[int] = set()
        self.now: set[int] = set()
        self.first: list[tuple[str, int]] = []
        self.events = 0
        self.file_numbers: dict[str, int] = {}

    def start_case(self) -> None:
        self.now.clear()
        self.first.clear()
        self.events = 0

    def is_wanted(self, file: str) -> bool:
        return file.startswith(self.folder) or is_users(file)

    def note(self, code: CodeType, line: int) -> bool:
        """Whether to go on watching the line."""
        file = code.co_filename
        if file not in self.file_numbers:
            self.file_numbers[file] = file_number(file)
        number = self.file_numbers[file] + line
        is_on_trial = line > MENDED_LINES and not self.is_mended and file.startswith(self.folder)
        if number in self.common or is_on_trial:
            return False
        if number not in self.ever:
            self.ever.add(number)
            self.first.append((file, line))
            if not file.startswith(self.folder):
                users_lines.append((file, line))
        self.now.add(number)
        self.events += 1
        return self.is_guided and self.events < MOST_EVENTS

    def watch(self) -> None:
        Lines.is_any_watching = True
        if sys.version_info >= (3, 12):
            monitoring, note = sys.monitoring, self.note

            def on_line(code: CodeType, line: int) -> object:
                return None if note(code, line) else monitoring.DISABLE

            def on_start(code: CodeType, _offset: int) -> object:
                # Other code stays faster if its lines are never watched.
                if self.is_wanted(code.co_filename):
                    monitoring.set_local_events(tool, code, monitoring.events.LINE)
                return monitoring.DISABLE

            tool = 4  # The ids below it are for debuggers, coverage.py and profilers.
            monitoring.use_tool_id(tool, "awkward-fuzz")
            monitoring.register_callback(tool, monitoring.events.LINE, on_line)
            monitoring.register_callback(tool, monitoring.events.PY_START, on_start)
            monitoring.set_events(tool, monitoring.events.PY_START)
        else:
            self.watch_slowly()

    def watch_slowly(self) -> None:
        """Python 3.11 cannot switch off one line, but it can skip a function that has none left."""
        # By id, since hashing a code object is slow. Holding the object keeps the id its own.
        watched: dict[int, tuple[CodeType, set[int | None]]] = {}

        def on_call(frame: FrameType, _event: str, _argument: object) -> Any:
            code = frame.f_code
            if id(code) not in watched:
                is_wanted = self.is_wanted(code.co_filename)
                lines = {line for _, _, line in code.co_lines()} if is_wanted else set()
                watched[id(code)] = code, lines - {None, code.co_firstlineno}
            return on_line if watched[id(code)][1] else None

        def on_line(frame: FrameType, _event: str, _argument: object) -> Any:
            code, lines = watched[id(frame.f_code)]
            if frame.f_lineno in lines and not self.note(code, frame.f_lineno):
                lines.remove(frame.f_lineno)
            return on_line

        sys.settrace(on_call)
