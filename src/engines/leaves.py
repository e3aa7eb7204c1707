"""The Arrow types and values that a layout's numbers and strings stand for.

`docs/arrow.md` lists the parameters, and `subjects/arrow/leaves.rs` reads them for arrow-rs.
"""

import re
import zlib
from collections.abc import Callable
from decimal import Decimal
from typing import Any

import pyarrow as pa

from .layouts import Lacking, Node

PER_SECOND = {"s": 1, "ms": 10**3, "us": 10**6, "ns": 10**9}
TEXT_TYPES = {
    "string": {"": pa.string(), "LargeUtf8": pa.large_string(), "Utf8View": pa.string_view()},
    "bytestring": {
        "": pa.binary(),
        "LargeBinary": pa.large_binary(),
        "BinaryView": pa.binary_view(),
    },
}


def clamp(number: int, low: int, high: int) -> int:
    return max(low, min(number, high))


def narrow(number: int) -> int:
    return clamp(number, -(2**31), 2**31 - 1)


def as_integer(number: float) -> int:
    """Equal numbers stay equal, and most others apart."""
    return int(number) if abs(number) < 2**62 else zlib.crc32(repr(number).encode())


def within_the_calendar(ticks: int, kind: Any) -> int:
    """Within two centuries of 1970, which every engine's unit can hold."""
    most = 73_000 if pa.types.is_date(kind) else 6 * 10**9 * PER_SECOND[getattr(kind, "unit", "ns")]
    return ticks if abs(ticks) < most else ticks % most


def decimal_type(bits: int, digits: int, scale: int) -> tuple[Any, Callable[[int], Any]]:
    def derive(number: int) -> Decimal:
        stretch = 0 if number == narrow(number) else max(digits - 18, 0)
        return Decimal(f"{clamp(number * 10**stretch, 1 - 10**digits, 10**digits - 1)}e{-scale}")

    return getattr(pa, f"decimal{bits}")(digits, scale), derive


def logical_type(name: str) -> tuple[Any, Callable[[int], Any]] | None:
    """Small integers stand for themselves, and the extremes for the type's extremes."""
    if found := re.fullmatch(r"Decimal(32|64|128|256)\((\d+), ?(-?\d+)\)", name):
        return decimal_type(*map(int, found.groups()))
    if found := re.fullmatch(r"Time(?:32|64)\((s|ms|us|ns)\)", name):
        kind = pa.time32(found[1]) if found[1] in ("s", "ms") else pa.time64(found[1])
        return kind, lambda number: number % (86_400 * PER_SECOND[kind.unit])
    if name == "Date32":
        return pa.date32(), narrow
    if name == "Date64":
        return pa.date64(), lambda number: narrow(number) * 86_400_000
    if name == "Interval(MonthDayNano)":
        return pa.month_day_nano_interval(), lambda it: (
            narrow(it // 8),
            it % 3,
            min(it, 2**63 - 1),
        )
    return None


def number_type(dtype: str, parameters: dict[str, Any]) -> tuple[Any, Callable[[Any], Any]]:
    """The type, and what turns a stored number into one of its values."""
    if "int" in dtype and (logical := logical_type(str(parameters.get("arrow")))):
        return logical
    if found := re.fullmatch(r"(datetime64|timedelta64)\[(s|ms|us|ns)\]", dtype):
        if found[1] == "timedelta64":
            return pa.duration(found[2]), int
        return pa.timestamp(found[2], parameters.get("arrow_zone")), int
    if "[" in dtype or "complex" in dtype or dtype == "float128":
        raise Lacking(f"Arrow has no {dtype}")
    return pa.type_for_alias(dtype), bool if dtype == "bool" else float if "f" in dtype else int


def text_type(node: Node, parameters: dict[str, Any], pad: int) -> Any:
    types = TEXT_TYPES[parameters["__array__"]]
    if node.kind == "RegularArray" and parameters["__array__"] == "bytestring":
        return pa.binary(node.rest[0] and node.rest[0] + pad)
    return types.get(str(parameters.get("arrow")), types[""])


def text(node: Node, row: int, pad: int) -> str | bytes:
    items = node.items(row)
    data = bytes(node.content.numbers[items.start : items.stop])
    data = b"p" * pad + data if data else data
    try:
        return data.decode() if node.parameters["__array__"] == "string" else data
    except UnicodeDecodeError:
        raise Lacking("Arrow's strings are UTF-8") from None


def junk_text(kind: Any, position: int) -> str | bytes:
    if pa.types.is_fixed_size_binary(kind):
        return bytes([48 + position % 64] * kind.byte_width)
    return f"j{position}" if "string" in str(kind) else b"j%d" % position
