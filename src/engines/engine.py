"""What describes an engine: its adapter, its dialect and its operations."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from .dialect import Dialect

Model = Callable[..., Any]
AS_IT_IS = "$name = $table"


@dataclass(eq=False)
class Operation:
    name: str
    # A key of `SHAPES`.
    shape: str
    model: Model
    # In the engine's language, with `$count` and the like for the arguments.
    code: str
    # Whether the result has several columns, which makes each row a dict.
    is_table: bool = False
    keeps_type: bool = False
    # False where the result or the time grows with the square of the length.
    may_be_long: bool = True
    # False if a dictionary or runs around the array would be a misuse.
    takes_wrappers: bool = True
    # In place of the engine's `way_out`.
    way_out: str | None = None
    # The traits of the inputs whose result PyArrow could not hold.
    unreadable: frozenset[str] = frozenset()
    # The engines that write and read a file, and its format.
    file: tuple["Engine", "Engine", str] | None = None

    @cached_property
    def parameters(self) -> list[str]:
        """What the model needs, less what a `partial` has given it."""
        found = inspect.signature(self.model).parameters.values()
        return [it.name for it in found if it.default is it.empty]


@dataclass(eq=False)
class Engine:
    # Its package, and the first word of its targets.
    name: str
    # The first word of its operations.
    prefix: str
    dialect: Dialect
    # What a reproducer starts with, after `import pyarrow as pa`.
    setup: str
    # The line that hands it `$table` under `$name`: by its own route, and as a C stream.
    ways_in: tuple[str, str]
    # The source of an operation's result, from its code, and that as a PyArrow table.
    run: Callable[[str], str]
    way_out: str
    # Spells a string for the code.
    quote: Callable[[str], str]
    # An exception is a refusal if its class and message match a key, and the inputs have one of
    # the traits in its value, if that names any.
    refusals: dict[str, str]
    # These mark a bug, whatever else the message says.
    internal_messages: tuple[str, ...] = ()
    # Parts of the names of encodings that it does not take, which are then seldom drawn.
    lacks: tuple[str, ...] = ()
    # The operation that only takes a table in and gives it back.
    round_trip: str = ""
    # Those of PyArrow's operations on which its ways in depend.
    carriers: tuple[str, ...] = ("pa.RecordBatchReader.from_stream",)
    # For each format, the code that writes `t` to `path`, or reads that as the type of `t`.
    writers: dict[str, str] = field(default_factory=dict)
    readers: dict[str, str] = field(default_factory=dict)
    # Runs after `setup` in the worker alone, before the first case and after each fatal error.
    confinement: str = ""
    # Runs before each case in the worker.
    reset: str = ""
    # An expression for the names of its functions on nested values.
    catalogue: str = "[]"
    # By the last word of the target.
    operations: dict[str, list[Operation]] = field(default_factory=dict)

    def add(
        self, target: str, shape: str, rows: list[tuple[str, Model, str]], **flags: Any
    ) -> None:
        added = (
            Operation(self.prefix + name, shape, model, code, **flags) for name, model, code in rows
        )
        self.operations.setdefault(target, []).extend(added)


def sql_string(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"
