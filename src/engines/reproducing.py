"""A script that needs only PyArrow and the engine, and fails as the case does."""

import ast
import re
import textwrap
from decimal import Decimal
from typing import Any

import pyarrow as pa

from . import spelling
from .casting import unwrapped
from .inputs import Inputs
from .program import Program, Step
from .reading import tick_of
from .values import (
    Alike,
    Branch,
    Either,
    Mark,
    Near,
    Time,
    Unordered,
    difference,
    parts,
    parts_of_type,
)

LONGEST_INLINE = 75
MOST_ROWS_SHOWN = 12
UNCHANGED = "assert pickle.dumps(inputs) == before, 'the call changed its input'"
HELPERS = {
    "Decimal": "from decimal import Decimal",
    "inf": "from math import inf",
    "nan": "from math import nan",
}


def validation() -> str:
    return "result.validate(full=True)"


def settled(expected: Any, got: Any) -> Any:
    """One result that the answer allows, and that differs from this one only where it must."""
    if difference(expected, got) is None:
        return got
    if isinstance(expected, Alike | Either | Near):
        return settled(expected.value, got)
    if isinstance(expected, Unordered):
        return expected.value
    if isinstance(expected, list):
        others = got if isinstance(got, list) else []
        return [
            settled(item, others[at] if at < len(others) else None)
            for at, item in enumerate(expected)
        ]
    if isinstance(expected, dict):
        record = got if isinstance(got, dict) else {}
        return {name: settled(item, record.get(name)) for name, item in expected.items()}
    return None if isinstance(expected, Mark) else expected


def as_python(value: Any, kind: Any) -> Any:
    """As `to_pylist` has it, but with a time as a count of the type's unit."""
    kind = unwrapped(kind)

    def inner(position: int) -> Any:
        return kind.field(position).type if position < kind.num_fields else pa.null()

    if isinstance(value, Branch):
        return as_python(value.value, inner(value.position))
    if isinstance(value, list):
        items = [as_python(item, inner(0)) for item in value]
        return [it and tuple(it.values()) for it in items] if pa.types.is_map(kind) else items
    if isinstance(value, dict):
        return {name: as_python(it, inner(at)) for at, (name, it) in enumerate(value.items())}
    if isinstance(value, Time) and pa.types.is_interval(kind):
        return value.months, value.days, value.nanoseconds
    if isinstance(value, Time):
        ticks, rest = divmod(value.nanoseconds, tick_of(kind))
        return ticks + rest / tick_of(kind) if rest else ticks
    return value


def with_integers(kind: Any) -> Any:
    """The type with integers for its times, which Python's own may not reach."""
    kind = unwrapped(kind)
    if pa.types.is_struct(kind):
        return pa.struct({field.name: with_integers(field.type) for field in kind})
    if pa.types.is_map(kind):
        return pa.map_(with_integers(kind.key_type), with_integers(kind.item_type))
    if kind.num_fields and not pa.types.is_union(kind):
        return pa.large_list(with_integers(kind.value_type))
    is_time = pa.types.is_temporal(kind) and not pa.types.is_interval(kind)
    return pa.type_for_alias(f"int{kind.bit_width}") if is_time else kind


def assertion(expected: Any, got: list[Any], result: Any) -> str:
    """A line that holds of this result just if the answer allows it."""
    line, is_allowed = comparison(expected, got, result), difference(expected, got) is None
    try:
        exec(line, spelling.NAMES | {"result": result})
        is_telling = is_allowed
    except AssertionError:
        is_telling = not is_allowed
    except (pa.ArrowException, OverflowError):
        is_telling = False
    if is_telling:
        return line
    # PyArrow cannot bring these values to Python, so only their text is left.
    return f"assert str(result) {'==' if is_allowed else '!='} {str(result)!r}, result"


def comparison(expected: Any, got: list[Any], result: Any) -> str:
    is_table = isinstance(result, pa.Table)
    kind = pa.struct(list(result.schema)) if is_table else result.type
    rows = settled(expected, got)
    if len(rows) != len(got) and len(rows) > MOST_ROWS_SHOWN:
        return f"assert len(result) == {len(rows)}, len(result)"
    shown, due = "result", [as_python(row, kind) for row in rows]
    if parts_of_type(Time, [rows, got]) and "interval" not in str(kind):
        integers = spelling.of_type(with_integers(kind))
        shown += f".cast(pa.schema({integers}))" if is_table else f".cast({integers})"
    shown, literal = shown + ".to_pylist()", due
    if isinstance(expected, Unordered):
        shown, literal = f"sorted({shown}, key=str)", sorted(due, key=str)
    elif len(rows) == len(got):
        row = next((at for at in range(len(got)) if difference(rows[at], got[at])), 0)
        answer = expected[row] if isinstance(expected, list) and expected else None
        if isinstance(answer, Unordered) and isinstance(got[row], list):
            shown, literal = f"sorted({shown}[{row}], key=str)", sorted(due[row], key=str)
        elif len(rows) > MOST_ROWS_SHOWN:
            shown, literal = f"{shown}[{row}]", due[row]
    # Python's `==` is blind to the sign of a zero, fails on NaN, and takes 1 for True.
    floats = map(repr, parts_of_type(float, [rows, got]))
    due_types, got_types = set(map(type, parts(rows))), set(map(type, parts(got)))
    has_number_for_bool = bool in due_types - got_types and int in got_types
    if ({"nan", "-0.0"} & set(floats) or has_number_for_bool) and Decimal not in due_types:
        return f"assert str({shown}) == {str(literal)!r}, result"
    return f"assert {shown} == {literal!r}, result"


def names_in(code: str) -> set[str]:
    return {node.id for node in ast.walk(ast.parse(code)) if isinstance(node, ast.Name)}


def imports_for(used: set[str], steps: list[Step]) -> list[str]:
    lines = ["import pyarrow as pa"]
    for line in dict.fromkeys(line for step in steps for line in step.engine.setup.splitlines()):
        if line.startswith("import "):
            modules = line.removeprefix("import ").split(", ")
            lines += [f"import {it}" for it in modules if it.split()[-1] in used]
        else:
            lines.append(line)
    imports = [lines[0], *(line for name, line in HELPERS.items() if name in used)]
    imports += [line for line in lines[1:] if re.match("import |from ", line)]
    return [*dict.fromkeys(imports), "", *(line for line in lines[1:] if line not in imports)]


def script(program: Program, inputs: Inputs, ending: str, must_raise: bool = False) -> str:
    """A short array that is used once stands in its table."""
    steps = program.steps
    tables = [names for step in steps for names in step.tables.values()]
    bare = set().union(*(names_in(step.code) for step in steps))
    if ending == UNCHANGED:
        bare.update(program.columns)
    lines, sources = [], {}
    for name in program.columns:
        sources[name] = source = inputs.column(name).expression.source
        homes = [names for names in tables if name in names]
        if name in bare or len(homes) != 1 or len(source) > LONGEST_INLINE and len(homes[0]) > 1:
            lines.append(f"{name} = {source}")
            sources[name] = name
    if ending == UNCHANGED:
        lines += [f"inputs = [{', '.join(sources)}]", "before = pickle.dumps(inputs)"]
    if "path" in bare:
        lines.append(f"path = tempfile.mkdtemp() + {'/' + steps[0].file_name!r}")
    calls = [line for step in steps for line in step.lines(sources)]
    if must_raise:
        attempt = textwrap.indent(calls.pop(), "    ")
        calls += ["try:", attempt, "except Exception:", "    result = None"]
        ending = "assert result is None, f'it must raise, and gives {result}'"
    body = "\n".join([*lines, *calls, *filter(None, [ending])])
    used = names_in(body)
    head = [f"import {it}" for it in ("pickle", "tempfile") if it in used]
    head += [line for line in imports_for(used, steps) if line not in head]
    return "\n".join([*head, body, ""])
