"""Calls a user's own function, for `--function`."""

import functools
import importlib
import inspect
import operator
import os
import signal
import sys
import traceback
from collections.abc import Callable
from typing import Any

from .coverage import is_users, users_folders
from .objects import as_utf8

IMPORT_SECONDS = 100


@functools.cache
def load(folder: str, module_name: str, name: str, is_file: bool) -> Callable[..., Any]:
    # An import may take far longer than a case.
    cpu_timer = signal.setitimer(signal.ITIMER_PROF, 0)
    wall_timer = signal.setitimer(signal.ITIMER_REAL, IMPORT_SECONDS)
    try:
        folder = os.path.abspath(folder)
        sys.path.insert(0, folder)
        sys.dont_write_bytecode = True
        module = importlib.import_module(module_name)
    finally:
        signal.setitimer(signal.ITIMER_PROF, *cpu_timer)
        signal.setitimer(signal.ITIMER_REAL, *wall_timer)
    home = os.path.dirname(getattr(module, "__file__", None) or "")
    if is_file and home != folder:
        raise ImportError(f"Python has another module named {module_name}; rename the file")
    users_folders.append(os.path.join(home or folder, ""))
    function: Callable[..., Any] = operator.attrgetter(name)(module)
    return function


def describe(error: BaseException) -> str:
    """The traceback, less the frames of the worker and of the import system."""
    frames = traceback.extract_tb(error.__traceback__)
    hidden = ("<", os.path.dirname(importlib.__file__))
    lines = traceback.format_list(
        [frame for frame in frames if not frame.filename.startswith(hidden)]
    )
    if len(lines) > 6:
        lines[3:-3] = ["  ...\n"]
    ending = "".join(traceback.format_exception_only(error))[:1000]
    return as_utf8("".join(lines) + ending).rstrip()


def why_not(place: list[Any], arguments: int) -> str:
    """Why the function cannot be called, or nothing."""
    try:
        function = load(*place)
    except BaseException as error:
        return f"cannot import it:\n{describe(error)}"
    try:
        inspect.signature(function).bind(*range(arguments))
    except TypeError as error:
        return f"cannot call it with {arguments} array(s): {error}; give a --type for each argument"
    except ValueError:
        pass  # A compiled function may have no signature.
    return ""


def call(place: list[Any], arrays: list[Any]) -> tuple[Any, ...]:
    """Gives `(result,)`, or else an exception's classes, its place and its traceback."""
    function = load(*place)
    try:
        return (function(*arrays),)
    except BaseException as error:
        frames = traceback.extract_tb(error.__traceback__)
        # A comprehension has a frame before Python 3.12 only.
        users = [
            frame
            for frame in frames
            if is_users(frame.filename) and not frame.name.endswith("comp>")
        ]
        site = f"{os.path.basename(users[-1].filename)}:{users[-1].name}" if users else place[2]
        return [kind.__name__ for kind in type(error).__mro__[:-1]], site, describe(error)
