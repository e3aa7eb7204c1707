"""Python expressions that can be printed, and evaluated without being printed and parsed.

Both follow from one template, so the worker and a reproducer get the same buffers.
"""

import functools
from collections.abc import Callable, Sequence
from typing import Any

import pyarrow as pa

from . import spelling


class Expression:
    """Each `{}` of the template is a part: an expression, a type, a field, or what `repr` spells.

    As in the source, a part inside a loop is evaluated on each turn.
    """

    def __init__(self, template: str, *parts: Any) -> None:
        self.template, self.parts = template, parts

    @property
    def source(self) -> str:
        return self.template.format(*map(source_of, self.parts))

    def value(self) -> Any:
        return as_function(self.template)(self.parts)


class Literal(Expression):
    """An array of plain values."""

    def __init__(self, values: list[Any], kind: Any) -> None:
        self.values, self.type = values, kind

    @property
    def source(self) -> str:
        return spelling.of_array(self.values, self.type)

    def value(self) -> Any:
        return pa.array(self.values, self.type)


def source_of(part: Any) -> str:
    if isinstance(part, Expression):
        return part.source
    if isinstance(part, pa.DataType):
        return spelling.of_type(part)
    return spelling.of_field(part) if isinstance(part, pa.Field) else repr(part)


def value_of(part: Any) -> Any:
    return part.value() if isinstance(part, Expression) else part


@functools.cache
def as_function(template: str) -> Callable[[Sequence[Any]], Any]:
    holes = (f"value_of(parts[{at}])" for at in range(template.count("{}")))
    function: Callable[[Sequence[Any]], Any] = eval(
        f"lambda parts: {template.format(*holes)}", {"pa": pa, "value_of": value_of}
    )
    return function


def list_of(parts: Sequence[Any]) -> Expression:
    return Expression(f"[{', '.join(['{}'] * len(parts))}]", *parts)


def call(function: str, *arguments: Any, **keywords: Any) -> Expression:
    """An argument that is None is left out."""
    parts = [it for it in arguments if it is not None]
    holes = ["{}"] * len(parts)
    for name, part in keywords.items():
        if part is not None:
            holes.append(name + "={}")
            parts.append(part)
    return Expression(f"{function}({', '.join(holes)})", *parts)
