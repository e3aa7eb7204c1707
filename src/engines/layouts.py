"""A layout from `wire.rs`, as far as building an Arrow array needs it."""

import math
from collections.abc import Hashable
from typing import Any

import numpy as np

MASKS = ("ByteMaskedArray", "BitMaskedArray")
OPTIONS = (*MASKS, "IndexedOptionArray", "UnmaskedArray")
LISTS = ("ListOffsetArray", "ListArray", "RegularArray")


class Lacking(Exception):
    """Arrow cannot hold the layout."""


class Node:
    def __init__(self, wire: list[Any]) -> None:
        if wire[0] == "NumpyArray" and len(wire[6]) > 1:
            flat = [*wire[:6], [math.prod(wire[6])], *wire[7:]]
            for depth, size in reversed(list(enumerate(wire[6]))[1:]):
                flat = ["RegularArray", None, [], [flat], size, math.prod(wire[6][:depth])]
            wire = flat
        self.kind: str = wire[0]
        self.parameters: dict[str, Any] = wire[1] or {}
        self.indexes: list[list[int]] = [values for _, values, *_ in wire[2]]
        self.children = [Node(child) for child in wire[3]]
        self.rest = wire[4:]
        if self.kind == "IndexedArray":
            # It has no type of its own, so it shares its content's encoding.
            encodings = {key: it for key, it in self.parameters.items() if key.startswith("arrow")}
            self.parameters = self.content.parameters | encodings
        if self.kind == "NumpyArray":
            self.dtype, self.numbers = self.rest[0], self.read_numbers()
        self.length = self.count_rows()

    def read_numbers(self) -> list[Any]:
        dtype, data, shape, *view = self.rest[:4]
        if any(view):
            raise Lacking("Arrow's buffers are contiguous")
        numbers = np.frombuffer(bytes.fromhex(data), "int64" if "[" in dtype else dtype)
        found: list[Any] = numbers[: shape[0]].tolist()
        # A script can spell only one NaN.
        return [math.nan if math.isnan(it) else it for it in found] if "float" in dtype else found

    def count_rows(self) -> int:
        match self.kind:
            case "EmptyArray":
                return 0
            case "NumpyArray":
                return len(self.numbers)
            case "RegularArray":
                return int(self.content.length // self.rest[0] if self.rest[0] else self.rest[1])
            case "RecordArray" | "BitMaskedArray":
                return int(self.rest[1])
            case "UnmaskedArray":
                return self.content.length
            case "ListOffsetArray":
                return len(self.indexes[0]) - 1
        return len(self.indexes[0])

    @property
    def content(self) -> "Node":
        return self.children[0]

    @property
    def is_text(self) -> bool:
        return self.kind in LISTS and self.parameters.get("__array__") in ("string", "bytestring")

    @property
    def is_nullable(self) -> bool:
        if self.kind == "IndexedArray":
            return self.content.is_nullable
        is_union = self.kind == "UnionArray" or "Union" in str(self.parameters.get("arrow"))
        return self.kind in OPTIONS or self.kind == "EmptyArray" or is_union

    @property
    def names(self) -> list[str]:
        given = self.rest[0] if self.kind == "RecordArray" else None
        return list(given or map(str, range(len(self.children))))

    def count(self, parameter: str) -> int:
        """The bound keeps an edited case small."""
        count = self.parameters.get(parameter)
        return min(count, 1000) if isinstance(count, int) and count > 0 else 0

    def content_row(self, row: int) -> int | None:
        """For an option or an `IndexedArray`. It is None if the row is missing."""
        if self.kind == "ByteMaskedArray":
            return row if bool(self.indexes[0][row]) == self.rest[0] else None
        if self.kind == "BitMaskedArray":
            bit = row % 8 if self.rest[2] else 7 - row % 8
            return row if bool(self.indexes[0][row // 8] >> bit & 1) == self.rest[0] else None
        if self.kind == "UnmaskedArray":
            return row
        return self.indexes[0][row] if self.indexes[0][row] >= 0 else None

    def items(self, row: int) -> range:
        """Unlike Awkward, Arrow wants even an empty list to start inside the content."""
        if self.kind == "RegularArray":
            return range(row * self.rest[0], (row + 1) * self.rest[0])
        start = self.indexes[0][row]
        stop = self.indexes[1][row] if self.kind == "ListArray" else self.indexes[0][row + 1]
        inside = min(max(start, 0), self.content.length)
        return range(inside, inside + stop - start)

    def identity(self, row: int) -> Hashable:
        """Two rows have the same one if they have the same value."""
        if self.kind == "NumpyArray":
            return repr(self.numbers[row])
        if self.kind in LISTS:
            return tuple(map(self.content.identity, self.items(row)))
        if self.kind == "RecordArray":
            turn = row % len(self.children) if self.is_nullable and self.children else 0
            return turn, tuple(child.identity(row) for child in self.children)
        if self.kind == "UnionArray":
            tag = self.indexes[0][row]
            return tag, self.children[tag].identity(self.indexes[1][row])
        inner = self.content_row(row)
        return None if inner is None else self.content.identity(inner)
