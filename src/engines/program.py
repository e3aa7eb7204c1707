"""The lines of one case, which the worker runs and a reproducer prints."""

import functools
import re
from dataclasses import dataclass
from string import Template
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


@functools.cache
def words_of(code: str) -> set[str]:
    return set(re.findall(r"(?<![\w$\\.])[a-z](?!\w)", code))


class Arguments:
    """What `$name` stands for in an operation's code."""

    def __init__(self, engine: Engine, inputs: Inputs) -> None:
        self.engine, self.inputs = engine, inputs

    def __getitem__(self, name: str) -> Any:
        value_of = self.inputs.value_of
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
                return "arr" if pa.types.is_fixed_size_list(self.inputs.type) else "list"
        value = value_of(name)
        return self.engine.quote(value) if isinstance(value, str) else value


def steps_of(engine: Engine, operation: Operation, inputs: Inputs) -> list[Step]:
    way_in = engine.ways_in[inputs.is_stream]
    if operation.file:
        writer, reader, form = operation.file
        table = {"t": ["a"]}
        reading = f"result = {reader.readers[form]}[0]"
        name = "/a." + {"ipc": "arrow"}.get(form, form)
        return [
            Step(writer, table, way_in, writer.writers[form], [], name),
            Step(reader, table if "t" in words_of(reading) else {}, AS_IT_IS, reading, [], name),
        ]
    words = words_of(operation.code)
    columns = [name for name in COLUMNS if name in words or name == "a"]
    tables = {"t": columns} if "t" in words else {}
    if "u" in words:
        tables = {
            "t": [it for it in columns if it not in "bpj"],
            "u": [it for it in columns if it in "bpj"],
        }
    arguments: Any = Arguments(engine, inputs)
    way_out = Template(operation.way_out or engine.way_out).safe_substitute(result="\0")
    code = engine.run(Template(operation.code).substitute(arguments))
    result = Template(way_out).substitute(arguments).replace("\0", code)
    is_column = engine.way_out == "$result" or operation.is_table
    line = f"result = {result}{'' if is_column else '[0]'}"
    return [Step(engine, tables, way_in, line, [] if tables else columns)]


def columns_of(steps: list[Step]) -> list[str]:
    used = {
        name for step in steps for names in (step.arrays, *step.tables.values()) for name in names
    }
    return [name for name in COLUMNS if name in used]
