"""The lines of one case, which the worker runs and a reproducer prints."""

import functools
import re
from dataclasses import dataclass
from string import Template
from types import CodeType
from typing import Any

import pyarrow as pa

from . import spelling
from .engine import AS_IT_IS, Engine, Operation
from .inputs import COLUMNS, Inputs


@dataclass
class Step:
    """Code for one engine, and the tables that it is given, each with the names of its columns."""

    engine: Engine
    tables: dict[str, list[str]]
    way_in: str
    code: str
    # The columns that the code uses as arrays.
    arrays: list[str]
    # What ends `path`. Some engines go by it.
    file_name: str = ""

    def lines(self, sources: dict[str, str]) -> list[str]:
        """`sources` has an expression for each column."""
        lines = []
        for name, columns in self.tables.items():
            table = ", ".join(f"{column!r}: {sources[column]}" for column in columns)
            lines.append(
                Template(self.way_in).substitute(name=name, table=f"pa.table({{{table}}})")
            )
        return [*lines, self.code]

    @functools.cached_property
    def compiled(self) -> CodeType:
        """For the worker, where each column has its name."""
        lines = self.lines({name: name for name in COLUMNS})
        return compile("\n".join([self.engine.reset, *lines]), "<engine>", "exec")


class Program:
    def __init__(self, steps: list[Step]) -> None:
        self.steps = steps
        groups = (names for step in steps for names in (step.arrays, *step.tables.values()))
        used = set().union(*groups)
        self.columns = [name for name in COLUMNS if name in used]


def words_of(code: str) -> set[str]:
    return set(re.findall(r"(?<![\w$\\.])[a-z](?!\w)", code))


def argument(name: str, engine: Engine, inputs: Inputs) -> Any:
    """What `$name` stands for in an operation's code."""
    value_of = inputs.value_of
    match name:
        case "first":
            return value_of("skip") + 1
        case "last":
            return value_of("skip") + value_of("count") + 1
        case "order":
            return "desc" if value_of("descending") else "asc"
        case "position":
            return value_of("fields").index(value_of("field"))
        case "target":
            return spelling.of_type(value_of("target"))
        case "namespace":
            return "arr" if pa.types.is_fixed_size_list(inputs.type) else "list"
    value = value_of(name)
    return engine.quote(value) if isinstance(value, str) else value


@functools.cache
def arguments_of(engine: Engine, operation: Operation) -> list[str]:
    names = Template(f"{operation.code} {operation.way_out or engine.way_out}").get_identifiers()
    return [name for name in names if name != "result"]


def program_of(engine: Engine, operation: Operation, inputs: Inputs) -> Program:
    names = arguments_of(engine, operation)
    arguments = tuple((name, str(argument(name, engine, inputs))) for name in names)
    return program_with(engine, operation, inputs.is_stream, arguments)


@functools.lru_cache(4096)
def program_with(
    engine: Engine, operation: Operation, is_stream: bool, arguments: tuple[tuple[str, str], ...]
) -> Program:
    way_in = engine.ways_in[is_stream]
    if operation.file:
        return Program(steps_through_file(*operation.file, way_in))
    words = words_of(operation.code)
    columns = [name for name in COLUMNS if name in words or name == "a"]
    tables = {"t": columns} if "t" in words else {}
    if "u" in words:
        tables = {
            "t": [it for it in columns if it not in "bpj"],
            "u": [it for it in columns if it in "bpj"],
        }
    code = engine.run(Template(operation.code).substitute(dict(arguments)))
    result = Template(operation.way_out or engine.way_out).substitute(dict(arguments), result=code)
    is_column = engine.way_out == "$result" or operation.is_table
    line = f"result = {result}{'' if is_column else '[0]'}"
    return Program([Step(engine, tables, way_in, line, [] if tables else columns)])


def steps_through_file(writer: Engine, reader: Engine, form: str, way_in: str) -> list[Step]:
    table = {"t": ["a"]}
    reading = f"result = {reader.readers[form]}[0]"
    name = "a." + {"ipc": "arrow"}.get(form, form)
    return [
        Step(writer, table, way_in, writer.writers[form], [], name),
        Step(reader, table if "t" in words_of(reading) else {}, AS_IT_IS, reading, [], name),
    ]
