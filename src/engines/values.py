"""Plain values, and how an answer made of them is compared with a result.

Numbers, strings, bytes, None, lists and dicts stand for themselves. A map is a list of dicts with
a `key` and a `value`. Times have no unit, so a change of unit is no change.
"""

import enum
import math
from collections import Counter
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, NamedTuple

NANOSECONDS = {"s": 10**9, "ms": 10**6, "us": 10**3, "ns": 1}
DAY = 86_400 * 10**9


class Time(NamedTuple):
    """A date or a timestamp, a time of day, or a duration or an interval."""

    kind: str
    nanoseconds: int
    months: int = 0
    days: int = 0

    def __repr__(self) -> str:
        calendar = f"{self.months} months, {self.days} days, " * bool(self.months or self.days)
        return f"<{self.kind} of {calendar}{self.nanoseconds} ns>"


@dataclass(frozen=True)
class Branch:
    """A union's value that is not null."""

    position: int
    value: Any

    def __repr__(self) -> str:
        return f"<{self.value!r} in branch {self.position}>"


class Mark(enum.Enum):
    """In place of a value of an answer."""

    OPEN = "any value"
    UNDEFINED = "any value, or an error"
    ERROR = "an error"


OPEN, UNDEFINED, ERROR = Mark.OPEN, Mark.UNDEFINED, Mark.ERROR


@dataclass
class Near:
    """A number that floats only approach."""

    value: float
    tolerance: float


@dataclass
class Alike:
    """A value that stands for all that are equal to it, so that a zero may have either sign."""

    value: Any


@dataclass
class Unordered:
    """A list of values that are `Alike`, in any order."""

    value: list[Any]


@dataclass
class Either:
    value: Any
    other: Any


@dataclass
class Difference:
    site: str
    expected: Any
    got: Any
    path: str = ""

    def __str__(self) -> str:
        return (
            f"at {self.path or 'the top'}: expected {self.expected!r:.300}, got {self.got!r:.300}"
        )


# These hold another value, as `value`.
HOLDERS = {Branch, Alike, Unordered}
# Two values of one of these types are the same just if they are equal. Floats are not.
EXACT = {type(None), bool, int, str, bytes, Time, Decimal}


def parts(value: Any) -> list[Any]:
    """The value, and all that is inside it."""
    found = [value]
    for part in found:
        kind = type(part)
        if kind is list:
            found += part
        elif kind is dict:
            found += part.values()
        elif kind in HOLDERS:
            found.append(part.value)
    return found


def parts_of_type(kind: type, value: Any) -> list[Any]:
    return [part for part in parts(value) if type(part) is kind]


def map_leaves(change: Callable[[Any], Any], value: Any) -> Any:
    if isinstance(value, list):
        return [map_leaves(change, item) for item in value]
    if isinstance(value, dict):
        return {name: map_leaves(change, item) for name, item in value.items()}
    if isinstance(value, Branch):
        return Branch(value.position, map_leaves(change, value.value))
    return change(value)


def is_nan(value: Any) -> bool:
    return isinstance(value, float) and math.isnan(value)


def identity(value: Any, signs_zero: bool = False) -> Hashable:
    """Equal values have the same one. Here NaN equals NaN, and null equals null."""
    found: Hashable = value
    if type(value) in EXACT:
        return found
    if isinstance(value, list):
        return tuple([identity(item, signs_zero) for item in value])
    if isinstance(value, dict):
        return "struct", tuple([identity(item, signs_zero) for item in value.values()])
    if isinstance(value, Branch):
        return "branch", value.position, identity(value.value, signs_zero)
    if is_nan(value) or signs_zero and isinstance(value, float) and value == 0:
        return "float", repr(value)
    return found


def is_number(value: Any) -> bool:
    return isinstance(value, int | float | Decimal) and not isinstance(value, bool)


def are_same_leaves(expected: Any, got: Any, signs_zero: bool) -> bool:
    if isinstance(expected, Near):
        return is_number(got) and abs(float(got) - expected.value) <= expected.tolerance
    if type(expected) is not type(got):
        return is_number(expected) and is_number(got) and expected == got
    return identity(expected, signs_zero) == identity(got, signs_zero)


def difference(expected: Any, got: Any, signs_zero: bool = True) -> Difference | None:
    """The first place at which a result is not what the answer allows."""
    kind = type(expected)
    if kind is Mark or kind in EXACT and kind is type(got) and expected == got:
        return None
    if isinstance(expected, Alike):
        return difference(expected.value, got, False)
    if isinstance(expected, Either):
        return difference(expected.other, got, signs_zero) and difference(
            expected.value, got, signs_zero
        )
    if isinstance(expected, Unordered) and isinstance(got, list):
        if Counter(map(identity, expected.value)) == Counter(map(identity, got)):
            return None
        return Difference("list has other items", expected.value, got)
    if (
        isinstance(expected, Branch)
        and isinstance(got, Branch)
        and expected.position == got.position
    ):
        return difference(expected.value, got.value, signs_zero)
    if isinstance(expected, list) and isinstance(got, list):
        if len(expected) != len(got):
            return Difference("list changed length", expected, got)
        return first_difference(zip(range(len(got)), expected, got, strict=True), signs_zero)
    if isinstance(expected, dict) and isinstance(got, dict):
        if list(expected) != list(got):
            return Difference("record changed", expected, got)
        return first_difference(zip(got, expected.values(), got.values(), strict=True), signs_zero)
    if are_same_leaves(expected, got, signs_zero):
        return None
    if expected is None or got is None:
        return Difference(
            "value became None" if got is None else "None became a value", expected, got
        )
    return Difference("value changed", expected, got)


def first_difference(places: Iterator[tuple[Any, Any, Any]], signs_zero: bool) -> Difference | None:
    for place, expected, got in places:
        if found := difference(expected, got, signs_zero):
            found.path = f"[{place!r}]{found.path}"
            return found
    return None
