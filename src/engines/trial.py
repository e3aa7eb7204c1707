"""Runs one case on its engine, and judges the result by the model."""

import functools
import os
import re
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from types import CodeType
from typing import Any

import pyarrow as pa

from . import files, reproducing, scratch, spelling, traits
from .engine import Engine, Operation
from .inputs import DRAWN_COLUMNS, ODD_COLUMNS, Inputs, Recent
from .layouts import Lacking
from .program import program_of
from .pyarrow_engine import PYARROW
from .reading import read
from .registry import OPERATIONS
from .shapes import SHAPES
from .values import ERROR, OPEN, UNDEFINED, Alike, Mark, Unordered, difference, parts_of_type

# Each engine's names, once it has been set up in this process.
sessions: dict[str, dict[str, Any]] = {}
RECENT = Recent()


class Refused(Exception):
    """The engine declines, as it may."""


@dataclass
class Fault(Exception):
    # As `FailureKind` is written in JSON.
    kind: str
    # Its stable words are the site.
    message: str
    detail: str = ""
    # What a reproducer does after the call. It takes a while, and few faults get one.
    ending: Callable[[], str] = str
    must_raise: bool = False


@dataclass
class Passed:
    # Whether the model had anything to say.
    is_judged: bool
    result: Any
    values: list[Any]
    # Of the values.
    text: str


@functools.cache
def log_of_seconds() -> int | None:
    """For `scripts/profile-engines`."""
    path = os.environ.get("AWKWARD_FUZZ_ENGINE_SECONDS")
    return os.open(path, os.O_WRONLY | os.O_APPEND | os.O_CREAT, 0o644) if path else None


def run_timed(code: CodeType, names: dict[str, Any]) -> None:
    start = time.perf_counter()
    try:
        exec(code, names)
    finally:
        if (log := log_of_seconds()) is not None:
            os.write(log, b"%d %d\n" % (os.getppid(), 1e6 * (time.perf_counter() - start)))


def session_of(engine: Engine) -> dict[str, Any]:
    if engine.name not in sessions:
        names = dict(spelling.NAMES)
        exec(f"{engine.setup}\n{engine.confinement}", names)
        sessions[engine.name] = names
    return sessions[engine.name]


def compare(answer: Any, got: list[Any], result: Any) -> None:
    if ERROR in parts_of_type(Mark, answer):
        detail = f"expected an error, got {got!r:.300}"
        raise Fault("wrong_value", "an error became a result", detail, must_raise=True)
    if found := difference(answer, got):
        ending = functools.partial(reproducing.assertion, answer, got, result)
        raise Fault("wrong_value", found.site, str(found), ending)


class Trial:
    def __init__(self, engine: Engine, operation: Operation, inputs: Inputs) -> None:
        self.engine, self.operation, self.inputs = engine, operation, inputs
        if not SHAPES[operation.shape](inputs.type):
            raise Lacking(f"it takes another type than {traits.kind_of(inputs.type)}")
        if not operation.takes_wrappers and inputs.column("a").array.type != inputs.type:
            raise Lacking("it takes no dictionary and no runs")
        self.program = program_of(engine, operation, inputs)
        self.columns = {name: inputs.column(name) for name in self.program.columns}
        if operation.unreadable and operation.unreadable & self.traits:
            raise Lacking("PyArrow has no class for the type of the result")

    @staticmethod
    def of(name: str, given: str, layouts: list[Any]) -> "Trial":
        if name not in OPERATIONS:
            raise Lacking("there is no such operation")
        engine, operation = OPERATIONS[name]
        return Trial(engine, operation, RECENT.inputs(given, layouts, operation.may_be_long))

    def suspects(self) -> Iterator["Trial"]:
        """Simpler trials on the same arrays. If one of them fails too, the fault is its."""
        names = [*self.engine.carriers, self.engine.round_trip]
        if self.operation.file:
            writer, reader, form = self.operation.file
            legs = [(PYARROW, PYARROW), (writer, PYARROW), (PYARROW, reader), (writer, writer)]
            names += [files.name_of(*leg, form) for leg in legs]
        if self.operation.name in names:
            del names[names.index(self.operation.name) :]
        columns = [column for name, column in self.columns.items() if name in ODD_COLUMNS]
        for table in self.program.steps[0].tables.values():
            columns += self.inputs.in_batches(table, ODD_COLUMNS)
        for name in filter(OPERATIONS.__contains__, names):
            for column in columns:
                yield Trial(*OPERATIONS[name], self.inputs.with_only(column))

    @property
    def subject(self) -> str:
        """A file is its writer's, unless PyArrow has written it."""
        writer, reader, _ = self.operation.file or (self.engine, self.engine, "")
        return (reader if writer is PYARROW else writer).name

    def answer(self) -> Any:
        arguments: dict[str, Any] = {}
        dialect = self.engine.dialect
        for name in self.operation.parameters:
            if name in DRAWN_COLUMNS and dialect.imports:
                arguments[name] = self.inputs.column(name).as_imported(dialect.imports)
            else:
                arguments[name] = dialect if name == "dialect" else self.inputs.value_of(name)
        return self.operation.model(**arguments)

    def call(self, answer: Any) -> Any:
        steps = self.program.steps
        variables = {name: column.array for name, column in self.columns.items()}
        if self.operation.file:
            variables["path"] = scratch.new_path(steps[0].file_name)
        try:
            for step in steps:
                # An engine that cannot be set up is no finding.
                names, code = session_of(step.engine) | variables, step.compiled
                try:
                    run_timed(code, names)
                except BaseException as error:
                    raise self.weigh(step.engine, error, answer) from None
        finally:
            if self.operation.file:
                scratch.remove(variables["path"])
        return names["result"]

    def weigh(self, engine: Engine, error: BaseException, answer: Any) -> Exception:
        """What an exception of the engine's comes to."""
        message = f"{type(error).__name__}: {error}".partition("\nStack Trace")[0]
        message = scratch.PREFIX.sub("", message)
        message = re.sub(r"\sThis (issue was likely|error signals).*", "", message, flags=re.DOTALL)
        if message.startswith("PanicException") or any(
            mark in message for mark in engine.internal_messages
        ):
            # What it has kept may be broken.
            del sessions[engine.name]
            return Fault("panic" if "panic" in message.lower() else "error", message, message)
        for pattern, needed in (PYARROW.refusals | engine.refusals).items():
            if re.search(pattern, message) and (not needed or self.traits & set(needed.split())):
                return Refused(message)
        if {UNDEFINED, ERROR}.intersection(parts_of_type(Mark, answer)):
            return Refused(message)
        return Fault("error", message, message)

    def judge(self) -> Passed:
        answer = self.answer()
        try:
            result = self.call(answer)
        finally:
            is_unchanged = all(column.is_unchanged() for column in self.columns.values())
            if not is_unchanged:
                RECENT.forget()
        try:
            result.validate(full=True)
        except pa.ArrowException as error:
            reason = re.sub(r"^.*(invalid|Invalid|chunk \d+|Column \d+): ", "", str(error))
            reason = re.sub(r"named .* expected", "expected", reason)
            raise Fault("invalid_result", reason, str(error), reproducing.validation) from None
        got = read(result)
        if not is_unchanged:
            detail = "The call changed a buffer of its input."
            raise Fault("wrong_value", "the input changed", detail, lambda: reproducing.UNCHANGED)
        # Unlike `==`, the text tells 1 from True and a zero from its negative.
        text = repr(got)
        if text != repr(answer.value if isinstance(answer, Alike | Unordered) else answer):
            compare(answer, got, result)
        if self.operation.keeps_type and result.type != (kind := self.columns["a"].array.type):
            ending = f"assert result.type == {spelling.of_type(kind)}, result.type"
            detail = f"expected type {kind}, got {result.type}"
            raise Fault("wrong_type", "type changed", detail, lambda: ending)
        rows = answer if isinstance(answer, list) else [answer]
        is_judged = not rows or any(row not in (OPEN, UNDEFINED) for row in rows)
        return Passed(is_judged, result, got, text)

    def reproducer(self, ending: str = "", must_raise: bool = False) -> str:
        return reproducing.script(self.program, self.inputs, ending, must_raise)

    @functools.cached_property
    def traits(self) -> set[str]:
        """Also of the slices that a table's batches make, since those are what the engine gets."""
        columns = [column for name, column in self.columns.items() if name in DRAWN_COLUMNS]
        for table in self.program.steps[0].tables.values():
            columns += self.inputs.in_batches(table, DRAWN_COLUMNS)
        return traits.of([column.array for column in columns])

    def describe(self) -> str:
        """A space ends each trait, so that a rule can ask for all of one."""
        lines = [
            f"input: {self.columns['a'].array.type}",
            f"traits: {' '.join(sorted(self.traits))} .",
        ]
        return "\n".join([*lines, *(f"note: {note}" for note in self.notes())])

    def notes(self) -> Iterator[str]:
        if self.inputs.tiles > 1:
            yield "the array is long"
        if self.inputs.is_stream and self.engine is not PYARROW:
            yield "it comes as a stream"
        if "c" in self.columns or "target" in self.operation.parameters:
            yield f"cast to {self.inputs.target}"
