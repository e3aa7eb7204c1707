"""Runs a script in a process of its own, and tells how it fails."""

import ast
import json
import os
import resource
import signal
import sys
import tempfile
import traceback
from collections.abc import Callable
from typing import Any, NamedTuple

FILE = "reproducer.py"
# Frames that every call passes through.
WRAPPERS = ("__exit__", "dispatch")
MOST_BYTES = 4 << 30
MOST_CHARACTERS = 600


class Failure(NamedTuple):
    # What stays the same while a script is rewritten: the exception and where it is raised.
    identity: str
    # The position of the top-level statement that fails.
    statement: int = -1
    error: str = ""
    # The two sides of a failed `assert got == expected`.
    got: str | None = None
    expected: str | None = None
    frames: list[str] | None = None


def in_a_fork(work: Callable[[], Any], seconds: float) -> tuple[Any, int]:
    """What `work` gives, by way of JSON, and the signal that ended it or 0."""
    reader, writer = os.pipe()
    child = os.fork()
    if child == 0:
        try:
            signal.setitimer(signal.ITIMER_REAL, seconds)
            with os.fdopen(writer, "w") as pipe:
                json.dump(work(), pipe)
            os._exit(0)
        except BaseException:
            traceback.print_exc()
        finally:
            os._exit(1)
    os.close(writer)
    with os.fdopen(reader) as pipe:
        text = pipe.read()
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    if status or not text:
        return None, -status if status < 0 else signal.SIGABRT
    return json.loads(text), 0


def run(source: str, seconds: float, prepare: Callable[[], object]) -> Failure | None:
    """None if the script passes."""
    with tempfile.TemporaryDirectory() as scratch:

        def work() -> Failure | None:
            tempfile.tempdir = scratch
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            hard = resource.getrlimit(resource.RLIMIT_DATA)[1]
            if hard == resource.RLIM_INFINITY or hard > MOST_BYTES:
                resource.setrlimit(resource.RLIMIT_DATA, (MOST_BYTES, hard))
            prepare()
            return failure_of(source)

        failure, number = in_a_fork(work, seconds)
    if number:
        name = signal.Signals(number).name
        return Failure(name, error=f"The process ends with {name}.")
    return None if failure is None else Failure(*failure)


def failure_of(source: str) -> Failure | None:
    tree = ast.parse(source)
    names: dict[str, Any] = {"__name__": "__main__"}
    for position, statement in enumerate(tree.body):
        try:
            exec(compile(ast.Module([statement], []), FILE, "exec"), names)
        except BaseException as error:
            return describe(error, tree, names)._replace(statement=position)
    return None


def describe(error: BaseException, tree: ast.Module, names: dict[str, Any]) -> Failure:
    frames = traceback.extract_tb(error.__traceback__)[1:]
    kind, last = type(error).__name__, frames[-1]
    message = cut(f"{kind}: {str(error).strip()}".removesuffix(": "))
    if last.filename != FILE:
        theirs = [frame for frame in frames if frame.filename != FILE]
        theirs = [frame for frame in theirs[:-1] if frame.name not in WRAPPERS] + [last]
        shown = [f"{short(frame.filename)}:{frame.lineno} in {frame.name}" for frame in theirs]
        # Where the stack runs out depends on how deep it was at the start.
        place = "" if isinstance(error, RecursionError) else shown[-1]
        return Failure(f"{kind} {place}", error=message, frames=shown)
    checks = [node for node in ast.walk(tree) if isinstance(node, ast.Assert | ast.Raise)]
    for number, check in enumerate(checks):
        is_here = check.lineno <= (last.lineno or 0) <= (check.end_lineno or 0)
        if is_here and isinstance(error, AssertionError):
            return Failure(f"check {number}", -1, message, *sides_of(check, names))
    return Failure(message, error=message)


def sides_of(check: ast.stmt, names: dict[str, Any]) -> tuple[str, str] | tuple[None, None]:
    match check:
        case ast.Assert(test=ast.Compare(left=left, ops=[ast.Eq()], comparators=[right])):
            try:
                got, expected = (cut(str(eval(ast.unparse(side), names))) for side in (left, right))
            except Exception:
                return None, None
            if got != expected:
                return got, expected
    return None, None


def cut(text: str) -> str:
    text = text.encode(errors="backslashreplace").decode()
    return text if len(text) <= MOST_CHARACTERS else text[:MOST_CHARACTERS] + "..."


def short(file: str) -> str:
    """Without the folders that only this machine has."""
    folders = [os.path.abspath(folder) + os.sep for folder in sys.path]
    file = os.path.abspath(file) if os.path.exists(file) else file
    return min((file.removeprefix(folder) for folder in folders), key=len)
