"""Loads and calls a user's own function, for `--function`. `call.rs` is the other end."""

import ast
import contextlib
import functools
import importlib
import inspect
import json
import linecache
import operator
import os
import signal
import sys
import traceback
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

import awkward as ak

from . import source, watching
from .results import parts, with_bound

if TYPE_CHECKING:
    from ...python.worker import coverage, objects
    from .. import wire
else:
    from . import coverage, objects, wire

IMPORT_SECONDS = 100
MOST_MESSAGE_LINES = 6


class Mistake(Exception):
    """In the command's arguments. Its message is for the user."""


@contextlib.contextmanager
def unhurried() -> Iterator[None]:
    """An import or a compilation may take far longer than a case."""
    cpu_timer = signal.setitimer(signal.ITIMER_PROF, 0)
    wall_timer = signal.setitimer(signal.ITIMER_REAL, IMPORT_SECONDS)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, *cpu_timer)
        signal.setitimer(signal.ITIMER_REAL, *wall_timer)


@functools.cache
def wait_for_numba() -> None:
    events, pauses = importlib.import_module("numba.core.event"), []

    def on_start(*_: object) -> None:
        pauses.append(unhurried())
        pauses[-1].__enter__()

    def on_end(*_: object) -> None:
        pauses.pop().__exit__(None, None, None)

    listener = type("Pause", (events.Listener,), {"on_start": on_start, "on_end": on_end})
    events.register("numba:compile", listener())


def load(folder: str, module_name: str, name: str, is_file: bool, is_users: bool = True) -> Any:
    folder = os.path.abspath(folder)
    sys.path.insert(0, folder)
    sys.dont_write_bytecode = True
    if is_file and is_users:
        coverage.users_folders.append(os.path.join(folder, ""))
    try:
        module = importlib.import_module(module_name)
        home = os.path.dirname(getattr(module, "__file__", None) or "")
        if is_file and home != folder:
            raise ImportError(f"Python has another module named {module_name}; rename the file")
        if is_users:
            coverage.users_folders.append(os.path.join(home or folder, ""))
        return operator.attrgetter(name)(module)
    except BaseException as error:
        raise Mistake(f"cannot import {module_name}:{name}:\n{describe_import(error)}") from None


def literal(name: str, text: str) -> Any:
    try:
        return ast.literal_eval(text.strip())
    except (ValueError, SyntaxError, TypeError, MemoryError, RecursionError):
        advice = f"""a string needs quotes, as in --bind "{name}='text'\""""
        raise Mistake(f"--bind {name}: {text!r} is no Python literal; {advice}") from None


def table_source(given_as: str, array: Any) -> str:
    """An expression that needs the names of `spelling.py`, and `pl`."""
    for package in ("pyarrow", given_as):
        importlib.import_module(package)
    sys.modules["worker"].load_the_rest()
    table = sys.modules["worker.tables"].table_source(wire.write_layout(array.layout))
    return f"pl.from_arrow({table})" if given_as == "polars" else str(table)


def as_table(given_as: str, array: Any) -> Any:
    source = table_source(given_as, array)
    return eval(source, sys.modules["worker.spelling"].NAMES | {"pl": sys.modules.get("polars")})


class Job:
    """The function, and all that is needed to call it."""

    def __init__(self, text: str) -> None:
        job = json.loads(text)
        watching.start()
        self.bound = {name: literal(name, value) for name, value in job["bind"].items()}
        self.places = {role: job[role] for role in ("function", "reference") if job[role]}
        self.behavior: dict[Any, Any] = {}
        self.given_as: str | None = job["given_as"]
        with unhurried():
            for package in ("pyarrow", self.given_as) if self.given_as else ():
                try:
                    importlib.import_module(package)
                except ImportError as error:
                    raise Mistake(f"--given-as: {error}; run: pip install {package}") from None
            self.functions = {role: load(*place) for role, place in self.places.items()}
            for place in job["behaviors"]:
                behavior = load(*place, is_users=False)  # type: ignore[misc]
                if not isinstance(behavior, Mapping):
                    kind = type(behavior).__name__
                    raise Mistake(f"--behavior: {place[1]}:{place[2]} is a {kind}, and no dict")
                self.behavior.update(behavior)
            for role in self.places:
                for module in source.late_imports(source.scope(*self.definition(role))):
                    # The function meets the same error itself, if it matters.
                    with contextlib.suppress(Exception):
                        importlib.import_module(module)
        if "numba" in sys.modules:
            wait_for_numba()

    def definition(self, role: str) -> tuple[str, str]:
        """The file that has its source, and its name there."""
        _, module, name, _ = self.places[role]
        function = inspect.unwrap(self.functions[role])
        if inspect.isfunction(function) and function.__module__ != module:
            return function.__code__.co_filename, function.__qualname__
        return getattr(sys.modules[module], "__file__", None) or "", name

    def run(self, role: str, arrays: list[Any]) -> Any:
        function = self.functions[role]
        if self.bound:
            function = with_bound(function, self.bound)
        if self.given_as:
            return parts(function(*(as_table(self.given_as, it) for it in arrays)))
        return parts(function(*(ak.Array(it, behavior=self.behavior or None) for it in arrays)))


job_of = functools.cache(Job)


def describe_import(error: BaseException) -> str:
    """The traceback, less the frames of the worker and of the import system."""
    frames = traceback.extract_tb(error.__traceback__)
    hidden = ("<", os.path.dirname(importlib.__file__))
    lines = traceback.format_list(
        [frame for frame in frames if not frame.filename.startswith(hidden)]
    )
    if len(lines) > 6:
        lines[3:-3] = ["  ...\n"]
    ending = "".join(traceback.format_exception_only(error))[:1000]
    return objects.as_utf8("".join(lines) + ending).rstrip()


def users_line(file: str, line: int) -> str:
    return f"{os.path.basename(file)}:{line}: {linecache.getline(file, line).strip()}"


def message(error: BaseException) -> str:
    """Without Awkward's note on the call, whose arguments the worker does not keep."""
    whole = str(error).partition(" (in compiled code: ")[0]
    lines = [line for line in whole[:600].splitlines() if line.strip()]
    text = "\n".join(lines[:MOST_MESSAGE_LINES])
    return type(error).__name__ + (f": {text}" if text else "")


def why_not(text: str, arguments: int) -> str:
    """Why the function cannot be called, or nothing."""
    try:
        job = job_of(text)
    except Mistake as error:
        return str(error)
    for role, function in job.functions.items():
        try:
            signature = inspect.signature(function)
        except ValueError:
            continue  # A compiled function may have none.
        except TypeError:
            return f"the {role} is a {type(function).__name__}, which cannot be called"
        takes_any = any(it.kind is it.VAR_KEYWORD for it in signature.parameters.values())
        for name in job.bound.keys() - signature.parameters.keys():
            if role == "function" and not takes_any:
                return f"--bind {name}: it has no such parameter, only {signature}"
        try:
            bind = functools.wraps(function)(functools.partial(signature.bind))
            with_bound(bind, job.bound)(*range(arguments))
        except TypeError as error:
            advice = "give a --type for each argument, or a --like, or --bind NAME=LITERAL"
            return f"cannot call the {role} with {arguments} array(s): {error}; {advice}"
    return ""


def call(text: str, role: str, arrays: list[Any]) -> tuple[Any, ...]:
    """Gives `(result,)`, or else an exception's classes, its place and its description."""
    job = job_of(text)
    try:
        return (job.run(role, arrays),)
    except BaseException as error:
        frames = traceback.extract_tb(error.__traceback__)
        # A comprehension has a frame before Python 3.12 only.
        users = [
            frame
            for frame in frames
            if coverage.is_users(frame.filename) and not frame.name.endswith("comp>")
        ]
        site = job.places[role][2]
        if users:
            site = f"{os.path.basename(users[-1].filename)}:{users[-1].name}"
        lines = [users_line(frame.filename, frame.lineno or 0) for frame in users[-3:]]
        description = objects.as_utf8("\n".join([*lines, message(error)]))
        return [kind.__name__ for kind in type(error).__mro__[:-1]], site, description
    finally:
        watching.write_notes()


def table_sources(text: str, arrays: list[Any]) -> list[str]:
    return [table_source(job_of(text).given_as or "", array) for array in arrays]


def why_no_tables(text: str, arrays: list[Any]) -> str:
    """Why the arrays cannot be given as tables, or nothing."""
    try:
        for array in arrays:
            as_table(job_of(text).given_as or "", array)
    except BaseException as error:  # Polars may panic.
        return objects.as_utf8(message(error))
    return ""


def parting(text: str, ones: list[Any], others: list[Any]) -> str:
    """The line at which the calls on two lists of arrays first differ."""
    run = functools.partial(job_of(text).run, "function")
    place = watching.parting(lambda: run(ones), lambda: run(others))
    return objects.as_utf8(users_line(*place)) if place else ""


def fields_read(text: str, arrays: list[Any]) -> tuple[list[str], str]:
    """Their names, and the class and the place of each exception."""
    names: set[str] = set()
    job = job_of(text)
    with watching.fields_read(names):
        errors = [call(text, "function", arrays)[:-1]]
    if "reference" in job.functions:
        # It may well turn every field into a list, so only its source says what it needs.
        errors.append(call(text, "reference", arrays)[:-1])
    return sorted(map(objects.as_utf8, names)), ascii(errors)


def study(text: str) -> str:
    """What the source tells, as JSON for `study.rs`."""
    job, names = job_of(text), set[str]()
    cuts: dict[str, list[float]] = {}
    for role, function in job.functions.items():
        statements = source.scope(*job.definition(role))
        names.update(word for statement in statements for word in source.words(statement))
        values = dict(getattr(inspect.unwrap(function), "__globals__", {}))
        with contextlib.suppress(ValueError):
            values |= {
                it.name: it.default for it in inspect.signature(function).parameters.values()
            }
        for name, cut in source.cuts(statements, values | job.bound):
            if cut not in cuts.setdefault(objects.as_utf8(name), []):
                cuts[objects.as_utf8(name)].append(cut)
    file, name = job.definition("function")
    spans = source.spans(source.scope(file, name))
    answer = {
        "file": objects.as_utf8(file),
        "statements": [(first, last, users_line(file, first)) for first, last in spans],
        "names": sorted(map(objects.as_utf8, names)),
        "cuts": cuts,
        "uses_numba": "numba" in sys.modules,
        "record_names": [key for key in job.behavior if isinstance(key, str)],
    }
    return json.dumps(answer)
