"""Reads the plain values of a valid array from its buffers, as the C data interface shows them.

PyArrow's own `to_pylist` is under test too.
"""

import bisect
import ctypes
import itertools
import struct
from decimal import Decimal
from typing import Any

import pyarrow as pa

from .values import DAY, NANOSECONDS, Branch, Time

NUMBER_CODES = {"bool": "", "halffloat": "e", "float": "f", "double": "d"}
INTEGER_CODES = {8: "b", 16: "h", 32: "i", 64: "q"}


class Exported(ctypes.Structure):
    pass


Exported._fields_ = [
    ("length", ctypes.c_int64),
    ("null_count", ctypes.c_int64),
    ("offset", ctypes.c_int64),
    ("n_buffers", ctypes.c_int64),
    ("n_children", ctypes.c_int64),
    ("buffers", ctypes.POINTER(ctypes.c_void_p)),
    ("children", ctypes.POINTER(ctypes.POINTER(Exported))),
    ("dictionary", ctypes.POINTER(Exported)),
]
pointer_in = ctypes.PYFUNCTYPE(ctypes.POINTER(Exported), ctypes.py_object, ctypes.c_char_p)(
    ("PyCapsule_GetPointer", ctypes.pythonapi)
)


def is_variable_list(kind: Any) -> bool:
    return isinstance(kind, pa.ListType | pa.LargeListType)


def is_list_view(kind: Any) -> bool:
    return isinstance(kind, pa.ListViewType | pa.LargeListViewType)


class Buffers:
    """One array of a tree. `owner` keeps the memory alive."""

    def __init__(self, kind: Any, exported: Any, owner: Any) -> None:
        self.type = kind.storage_type if isinstance(kind, pa.BaseExtensionType) else kind
        self.exported, self.owner = exported, owner
        self.length: int = exported.length
        self.offset: int = exported.offset

    @staticmethod
    def of(array: Any) -> "Buffers":
        capsule = array.__arrow_c_array__()[1]
        return Buffers(array.type, pointer_in(capsule, b"arrow_array")[0], capsule)

    def children(self) -> list["Buffers"]:
        kind, exported = self.type, self.exported
        if pa.types.is_dictionary(kind):
            return [Buffers(kind.value_type, exported.dictionary[0], self.owner)]
        positions = range(exported.n_children)
        return [
            Buffers(kind.field(at).type, exported.children[at][0], self.owner) for at in positions
        ]

    def bytes(self, buffer: int, start: int, count: int) -> bytes:
        return ctypes.string_at(self.exported.buffers[buffer] + start, count) if count else b""

    def bits(self, buffer: int) -> list[bool]:
        data = self.bytes(buffer, 0, self.length and (self.offset + self.length + 7) // 8)
        places = range(self.offset, self.offset + self.length)
        return [data[at >> 3] >> (at & 7) & 1 == 1 for at in places]

    def numbers(self, buffer: int, code: str, extra: int = 0) -> list[Any]:
        size, count = struct.calcsize(code), self.length and self.length + extra
        return list(
            struct.unpack(f"={count}{code}", self.bytes(buffer, self.offset * size, count * size))
        )

    def integers(self, kind: Any) -> list[int]:
        code = INTEGER_CODES[kind.bit_width]
        return self.numbers(1, code.upper() if pa.types.is_unsigned_integer(kind) else code)

    def cells(self, width: int) -> list[Any]:
        data = self.bytes(1, self.offset * width, self.length * width)
        return [data[at * width : (at + 1) * width] for at in range(self.length)]

    def validity(self) -> list[bool]:
        kind = self.type
        if pa.types.is_null(kind):
            return [False] * self.length
        has_none = pa.types.is_union(kind) or pa.types.is_run_end_encoded(kind)
        return [True] * self.length if has_none or not self.exported.buffers[0] else self.bits(0)

    def spans(self) -> list[tuple[int, int]]:
        """Where each list or string lies, even under a null."""
        kind = self.type
        if pa.types.is_fixed_size_list(kind):
            rows = range(self.offset, self.offset + self.length)
            return [(row * kind.list_size, (row + 1) * kind.list_size) for row in rows]
        code = "q" if str(kind).startswith("large") else "i"
        if is_list_view(kind):
            pairs = zip(self.numbers(1, code), self.numbers(2, code), strict=True)
            return [(start, start + size) for start, size in pairs]
        return list(itertools.pairwise(self.numbers(1, code, extra=1)))

    def values(self) -> list[Any]:
        valid = self.validity()
        if not any(valid):
            return [None] * self.length
        stored = (
            self.nested(valid)
            if self.type.num_fields or self.is_bare_parent()
            else self.flat(valid)
        )
        return [value if is_valid else None for value, is_valid in zip(stored, valid, strict=True)]

    def is_bare_parent(self) -> bool:
        return bool(pa.types.is_dictionary(self.type) or pa.types.is_struct(self.type))

    def nested(self, valid: list[bool]) -> list[Any]:
        kind, columns = self.type, [child.values() for child in self.children()]
        rows = range(self.offset, self.offset + self.length)
        if pa.types.is_dictionary(kind):
            keys = zip(self.integers(kind.index_type), valid, strict=True)
            return [columns[0][key] if is_valid else None for key, is_valid in keys]
        if pa.types.is_run_end_encoded(kind):
            return [columns[1][bisect.bisect_right(columns[0], row)] for row in rows]
        if pa.types.is_struct(kind):
            named = list(zip((field.name for field in kind), columns, strict=True))
            return [{name: column[row] for name, column in named} for row in rows]
        if pa.types.is_union(kind):
            tags = map(kind.type_codes.index, self.numbers(0, "b"))
            places = zip(tags, self.numbers(1, "i") if kind.mode == "dense" else rows, strict=True)
            found = ((tag, columns[tag][row]) for tag, row in places)
            return [None if value is None else Branch(tag, value) for tag, value in found]
        items = columns[0]
        if pa.types.is_map(kind):
            items = [it and dict(zip(("key", "value"), it.values(), strict=True)) for it in items]
        return [items[start:stop] for start, stop in self.spans()]

    def flat(self, valid: list[bool]) -> list[Any]:
        kind, name = self.type, str(self.type)
        if name == "bool":
            return self.bits(1)
        if name in NUMBER_CODES:
            return self.numbers(1, NUMBER_CODES[name])
        if pa.types.is_integer(kind):
            return self.integers(kind)
        if pa.types.is_decimal(kind):
            whole = (
                int.from_bytes(it, "little", signed=True) for it in self.cells(kind.byte_width)
            )
            return [Decimal(f"{number}e{-kind.scale}") for number in whole]
        if pa.types.is_fixed_size_binary(kind):
            return self.cells(kind.byte_width)
        if pa.types.is_temporal(kind):
            return self.times()
        if name.endswith("view"):
            cells = zip(self.cells(16), valid, strict=True)
            found = [self.viewed(view) if is_valid else b"" for view, is_valid in cells]
        else:
            found = [self.bytes(2, start, stop - start) for start, stop in self.spans()]
        return [it.decode(errors="replace") for it in found] if "string" in name else found

    def viewed(self, view: Any) -> Any:
        size, _, buffer, start = struct.unpack("=iiii", view)
        return view[4 : 4 + size] if size <= 12 else self.bytes(2 + buffer, start, size)

    def times(self) -> list[Time]:
        kind = self.type
        if pa.types.is_interval(kind):
            triples = (struct.unpack("=iiq", cell) for cell in self.cells(16))
            return [
                Time("span", nanoseconds, months, days) for months, days, nanoseconds in triples
            ]
        name = (
            "clock"
            if pa.types.is_time(kind)
            else "span"
            if pa.types.is_duration(kind)
            else "instant"
        )
        tick = tick_of(kind)
        return [Time(name, ticks * tick) for ticks in self.integers(kind)]


def tick_of(kind: Any) -> int:
    """In nanoseconds."""
    return DAY if kind == pa.date32() else NANOSECONDS[getattr(kind, "unit", "ms")]


def chunks_of(array: Any) -> list[Any]:
    return list(array.chunks) if isinstance(array, pa.ChunkedArray) else [array]


def read(result: Any) -> list[Any]:
    """The rows of an array, a chunked array or a table."""
    if isinstance(result, pa.Table):
        named = list(zip(result.column_names, map(read, result.columns), strict=True))
        return [{name: column[row] for name, column in named} for row in range(len(result))]
    return [value for chunk in chunks_of(result) for value in Buffers.of(chunk).values()]
