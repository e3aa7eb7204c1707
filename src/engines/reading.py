"""Reads the plain values of a valid array from its buffers, as the C data interface shows them.

PyArrow's own `to_pylist` is under test too.
"""

import bisect
import ctypes
import functools
import itertools
import struct
from collections.abc import Callable
from decimal import Decimal
from typing import Any

import pyarrow as pa

from .values import DAY, NANOSECONDS, Branch, Time

FLOAT_CODES = {16: "e", 32: "f", 64: "d"}
INTEGER_CODES = {8: "b", 16: "h", 32: "i", 64: "q"}
BITS = [[byte >> at & 1 == 1 for at in range(8)] for byte in range(256)]


class Exported(ctypes.Structure):
    pass


Exported._fields_ = [
    ("length", ctypes.c_int64),
    ("null_count", ctypes.c_int64),
    ("offset", ctypes.c_int64),
    ("n_buffers", ctypes.c_int64),
    ("n_children", ctypes.c_int64),
    ("buffers", ctypes.POINTER(ctypes.POINTER(ctypes.c_char))),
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


class Format:
    """How the arrays of one type are read. Asking PyArrow about a type takes longer than reading."""

    def __init__(self, kind: Any) -> None:
        self.type = kind = kind.storage_type if isinstance(kind, pa.BaseExtensionType) else kind
        self.name: str = str(kind).partition("<")[0]
        self.is_dictionary = isinstance(kind, pa.DictionaryType)
        self.has_bitmap = not isinstance(kind, pa.UnionType | pa.RunEndEncodedType)
        fields = list(map(kind.field, range(kind.num_fields)))
        self.field_names = [field.name for field in fields]
        inner = [kind.value_type] if self.is_dictionary else [field.type for field in fields]
        self.children = list(map(format_of, inner))
        self.code = code_of(kind.index_type if self.is_dictionary else kind)
        self.stored = reader_of(kind)


@functools.lru_cache(4096)
def format_of(kind: Any) -> Format:
    return Format(kind)


def code_of(kind: Any) -> str:
    """For `struct`: that of its numbers, or else of its offsets."""
    if pa.types.is_floating(kind):
        return FLOAT_CODES[kind.bit_width]
    if pa.types.is_integer(kind) or pa.types.is_temporal(kind) and kind.bit_width <= 64:
        code = INTEGER_CODES[kind.bit_width]
        return code.upper() if pa.types.is_unsigned_integer(kind) else code
    return "q" if str(kind).startswith("large") else "i"


class Buffers:
    """One array of a tree. `owner` keeps the memory alive."""

    def __init__(self, form: Format, exported: Any, owner: Any) -> None:
        self.format, self.type, self.exported, self.owner = form, form.type, exported, owner
        self.length: int = exported.length
        self.offset: int = exported.offset

    @staticmethod
    def of(array: Any) -> "Buffers":
        capsule = array.__arrow_c_array__()[1]
        return Buffers(format_of(array.type), pointer_in(capsule, b"arrow_array")[0], capsule)

    def children(self) -> list["Buffers"]:
        form, exported = self.format, self.exported
        pointers = [exported.dictionary] if form.is_dictionary else exported.children
        return [Buffers(it, pointers[at][0], self.owner) for at, it in enumerate(form.children)]

    def columns(self) -> list[list[Any]]:
        return [child.values() for child in self.children()]

    def bytes(self, buffer: int, start: int, count: int) -> bytes:
        data: bytes = self.exported.buffers[buffer][start : start + count] if count else b""
        return data

    def bits(self, buffer: int) -> list[bool]:
        stop = self.length and self.offset + self.length
        data = self.bytes(buffer, 0, (stop + 7) // 8)
        return list(itertools.chain.from_iterable(map(BITS.__getitem__, data)))[self.offset : stop]

    def numbers(self, buffer: int = 1, code: str = "", extra: int = 0) -> list[Any]:
        """Without arguments, its numbers, its ticks or its keys."""
        code = code or self.format.code
        size, count = struct.calcsize(code), self.length and self.length + extra
        data = self.bytes(buffer, self.offset * size, count * size)
        return list(struct.unpack(f"={count}{code}", data))

    def cells(self, width: int) -> list[Any]:
        data = self.bytes(1, self.offset * width, self.length * width)
        return [data[at * width : (at + 1) * width] for at in range(self.length)]

    def may_have_nulls(self) -> bool:
        return (
            self.format.name == "null" or self.format.has_bitmap and bool(self.exported.buffers[0])
        )

    def validity(self) -> list[bool]:
        if self.format.name == "null":
            return [False] * self.length
        return self.bits(0) if self.may_have_nulls() else [True] * self.length

    def spans(self) -> list[tuple[int, int]]:
        """Where each list or string lies, even under a null."""
        if self.format.name == "fixed_size_list":
            size, rows = self.type.list_size, range(self.offset, self.offset + self.length)
            return [(row * size, (row + 1) * size) for row in rows]
        if self.format.name.endswith("list_view"):
            pairs = zip(self.numbers(1), self.numbers(2), strict=True)
            return [(start, start + size) for start, size in pairs]
        return list(itertools.pairwise(self.numbers(extra=1)))

    def values(self) -> list[Any]:
        if self.length and not self.may_have_nulls():
            return self.format.stored(self)
        valid = self.validity()
        if not any(valid):
            return [None] * self.length
        stored = self.format.stored(self)
        return [value if is_valid else None for value, is_valid in zip(stored, valid, strict=True)]


def reader_of(kind: Any) -> Callable[[Buffers], list[Any]]:
    """It gives a value for each row, and any for a null."""
    if type(kind) in READERS:
        return READERS[type(kind)]
    if pa.types.is_nested(kind):
        return lists
    if pa.types.is_boolean(kind):
        return lambda array: array.bits(1)
    if pa.types.is_integer(kind) or pa.types.is_floating(kind):
        return Buffers.numbers
    if pa.types.is_decimal(kind):
        return decimals
    if pa.types.is_temporal(kind):
        return times
    return strings if "string" in str(kind) else binaries


def decoded(array: Buffers) -> list[Any]:
    [entries], keys = array.columns(), zip(array.numbers(), array.validity(), strict=True)
    return [entries[key] if is_valid else None for key, is_valid in keys]


def runs(array: Buffers) -> list[Any]:
    (ends, values), rows = array.columns(), range(array.offset, array.offset + array.length)
    return [values[bisect.bisect_right(ends, row)] for row in rows]


def records(array: Buffers) -> list[Any]:
    named = list(zip(array.format.field_names, array.columns(), strict=True))
    rows = range(array.offset, array.offset + array.length)
    return [{name: column[row] for name, column in named} for row in rows]


def branches(array: Buffers) -> list[Any]:
    kind, columns = array.type, array.columns()
    tags = map(kind.type_codes.index, array.numbers(0, "b"))
    rows = range(array.offset, array.offset + array.length)
    places = zip(tags, array.numbers(1, "i") if kind.mode == "dense" else rows, strict=True)
    found = ((tag, columns[tag][row]) for tag, row in places)
    return [None if value is None else Branch(tag, value) for tag, value in found]


def lists(array: Buffers) -> list[Any]:
    [items] = array.columns()
    return [items[start:stop] for start, stop in array.spans()]


def maps(array: Buffers) -> list[Any]:
    [entries] = array.columns()
    items = [it and dict(zip(("key", "value"), it.values(), strict=True)) for it in entries]
    return [items[start:stop] for start, stop in array.spans()]


def decimals(array: Buffers) -> list[Any]:
    cells, scale = array.cells(array.type.byte_width), array.type.scale
    return [Decimal(f"{int.from_bytes(it, 'little', signed=True)}e{-scale}") for it in cells]


def binaries(array: Buffers) -> list[Any]:
    def viewed(view: Any) -> Any:
        size, _, buffer, start = struct.unpack("=iiii", view)
        return view[4 : 4 + size] if size <= 12 else array.bytes(2 + buffer, start, size)

    if array.format.name.endswith("view"):
        cells = zip(array.cells(16), array.validity(), strict=True)
        return [viewed(view) if is_valid else b"" for view, is_valid in cells]
    return [array.bytes(2, start, stop - start) for start, stop in array.spans()]


def strings(array: Buffers) -> list[Any]:
    return [it.decode(errors="replace") for it in binaries(array)]


def times(array: Buffers) -> list[Time]:
    kind = array.type
    if pa.types.is_interval(kind):
        triples = (struct.unpack("=iiq", cell) for cell in array.cells(16))
        return [Time("span", nanoseconds, months, days) for months, days, nanoseconds in triples]
    name = (
        "clock" if pa.types.is_time(kind) else "span" if pa.types.is_duration(kind) else "instant"
    )
    tick = tick_of(kind)
    return [Time(name, ticks * tick) for ticks in array.numbers()]


READERS: dict[type, Callable[[Buffers], list[Any]]] = {
    pa.DictionaryType: decoded,
    pa.RunEndEncodedType: runs,
    pa.StructType: records,
    pa.DenseUnionType: branches,
    pa.SparseUnionType: branches,
    pa.MapType: maps,
    pa.FixedSizeBinaryType: lambda array: array.cells(array.type.byte_width),
}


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
    if isinstance(result, pa.ChunkedArray):
        return [value for chunk in result.chunks for value in read(chunk)]
    return Buffers.of(result).values()
