"""The columns and arguments of one case. An operation's code and its model name those they need.

| Name | What it is |
|---|---|
| `a`, `b` | The array under test, and another of its type and length |
| `x` | For each row, an item of `a`'s lists or a key of its maps |
| `m`, `k`, `p` | A mask, small integers, and positions in `a`. All may have nulls |
| `i`, `j` | The row's number |
| `c` | Nulls of the type `target`, to which `a` is cast |
| `n`, `count`, `skip`, `step`, `descending` | Small arguments. Only `n` may be negative |
| `field`, `fields`, `key`, `depth`, `width`, `bounds` | Facts about `a` |
"""

import copy
import itertools
import zlib
from collections.abc import Iterator
from functools import cached_property
from typing import Any

import pyarrow as pa

from . import casting, spelling
from .building import BLANK, JUNK, Builder, Built, Rows, with_bitmap
from .layouts import LISTS, Lacking, Node
from .oddities import Oddities
from .reading import chunks_of, read
from .values import parts

COLUMNS = "abxmkpijc"
# Those whose type the case has drawn, and those that have any oddity.
DRAWN_COLUMNS = ("a", "b", "x")
ODD_COLUMNS = (*DRAWN_COLUMNS, "m", "k", "p")
MOST_VALUES = 140_000
# Each copy of a view array brings its data buffers, and PyArrow is slow with thousands.
MOST_TILES_OF_VIEWS = 1000


class Column:
    def __init__(self, source: str) -> None:
        self.source, self.array = source, eval(source, dict(spelling.NAMES))
        self.array.validate(full=True)
        self.values = read(self.array)
        self.buffers = [it for chunk in chunks_of(self.array) for it in chunk.buffers() if it]
        self.checksums = list(map(zlib.crc32, self.buffers))

    def is_unchanged(self) -> bool:
        return self.checksums == list(map(zlib.crc32, self.buffers))


def if_pyarrow_can(source: str) -> Column:
    """For a call that has an operation of its own, which judges its errors."""
    try:
        return Column(source)
    except (pa.ArrowInvalid, pa.ArrowNotImplementedError):
        raise Lacking(f"{source.partition('(')[0]} cannot make an input") from None


def chunk_ends(array: Any) -> set[int]:
    return set(itertools.accumulate(map(len, chunks_of(array)), initial=0))


class Inputs:
    def __init__(self, options: dict[str, Any], layouts: list[Any]) -> None:
        if not layouts:
            raise Lacking("there is no array")
        self.options, self.nodes = options, list(map(Node, layouts))
        self.oddities = Oddities(options.get("without", ()))
        has = self.oddities.has
        self.builder = Builder(
            self.oddities, has("strictness", options["strict"]), options["far_times"]
        )
        self.is_stream = has("stream", options["stream"])
        self.length = self.nodes[0].length
        self.picks = list(itertools.islice(itertools.cycle(options["picks"] or [1]), self.length))
        self.small = self.in_chunks(Rows.all(self.nodes[0]), options["cuts"])
        self.type = casting.unwrapped(self.small.array.type)
        self.tiles = 1
        if has("length", options["rows"] and self.length):
            most = MOST_VALUES // sum(1 for _ in parts(self.small.values))
            if "binary_view" in str(self.type) or "string_view" in str(self.type):
                most = min(most, MOST_TILES_OF_VIEWS)
            self.tiles = max(min(-(-options["rows"] // self.length), most), 1)
        self.columns: dict[str, Column] = {}

    def with_only(self, column: Column) -> "Inputs":
        """With that column as `a`."""
        other = copy.copy(self)
        other.columns, other.type = {"a": column}, casting.unwrapped(column.array.type)
        return other

    def in_batches(self, table: list[str]) -> Iterator[Column]:
        """The columns that a table slices further, since a batch ends with any column's chunk."""
        ends = {name: chunk_ends(self.column(name).array) for name in table}
        bounds = list(itertools.pairwise(sorted(set.union(*ends.values()))))
        for name in table:
            if name in ODD_COLUMNS and len(ends[name]) <= len(bounds):
                column = self.column(name)
                piece = f"{column.source}[s:e]"
                piece += ".chunk(0)" * isinstance(column.array, pa.ChunkedArray)
                yield Column(f"pa.chunked_array([{piece} for s, e in {bounds}])")

    def column(self, name: str) -> Column:
        if name not in self.columns:
            self.columns[name] = self.make(name)
        return self.columns[name]

    def make(self, name: str) -> Column:
        rows = self.length * self.tiles
        if name in "ij":
            return Column(f"pa.array(range({rows}){'' if rows else ', pa.int64()'})")
        if name == "c":
            return if_pyarrow_can(f"pa.nulls({rows}, {spelling.of_type(self.target)})")
        makers = {"a": lambda: self.small, "b": self.partner, "x": self.items}
        return self.tiled(makers[name]() if name in makers else self.argument(name))

    def tiled(self, column: Column) -> Column:
        if self.tiles == 1:
            return column
        is_chunked = isinstance(column.array, pa.ChunkedArray)
        source = f"{column.source}.chunks" if is_chunked else f"[{column.source}]"
        return if_pyarrow_can(f"pa.concat_arrays({source} * {self.tiles})")

    def in_chunks(self, rows: Rows, cuts: list[int]) -> Column:
        if not self.oddities.has("chunks", cuts):
            return Column(self.builder.build(rows).source)
        ends = [0, *sorted(cut % (self.length + 1) for cut in cuts), self.length]
        if self.options["separate"]:
            parts = (Rows.of(rows.node, rows.picks[i:j]) for i, j in itertools.pairwise(ends))
            return Column(
                f"pa.chunked_array([{', '.join(self.builder.build(it).source for it in parts)}])"
            )
        whole, bounds = self.builder.build(rows).source, list(itertools.pairwise(ends))
        return Column(f"pa.chunked_array([{whole}[s:e] for s, e in {bounds}])")

    def partner(self) -> Column:
        """The rows of the second layout if it has the type, and otherwise some of the first's."""
        cuts = [cut + 1 for cut in self.options["cuts"][1:]]
        if self.nodes[1:] and self.nodes[1].length:
            other = self.nodes[1]
            rows = Rows.of(other, (row % other.length for row in range(self.length)))
            column = self.in_chunks(rows, cuts)
            if column.array.type == self.small.array.type:
                return column
        moved = ((row + (pick or 0) // 2) % self.length for row, pick in enumerate(self.picks))
        return self.in_chunks(Rows.of(self.nodes[0], moved), cuts)

    def items(self) -> Column:
        """Mostly an item of the row's own list."""
        rows = Rows.all(self.nodes[0])
        while rows.node.kind not in LISTS:
            rows = rows.inside(self.oddities)
        lists, content = rows.node, rows.node.content
        picks = []
        for row, pick in zip(rows.picks, self.picks, strict=True):
            near = lists.items(row) if row >= 0 and pick is not None else range(0)
            choices = near or range(content.length) or [JUNK]
            picks.append(choices[(pick or 0) % len(choices)])
        node = content.content if pa.types.is_map(self.type) else content
        return Column(self.builder.build(Rows.of(node, picks)).source)

    def argument(self, name: str) -> Column:
        """With an offset it also has junk under its nulls."""
        before = min(self.options["argument_offset"], 100)
        before *= self.oddities.has("argument offset", before)
        numbers = [1 if pick is None else pick for pick in [3] * before + self.picks]
        values: dict[str, list[Any]] = {
            "m": [number % 2 == 1 for number in numbers],
            "k": [(number + 3) % 7 - 3 for number in numbers],
            "p": [number % max(self.length, 1) for number in numbers],
        }
        valid = [True] * before + [pick is not None for pick in self.picks]
        rows = Rows(self.nodes[0], [JUNK if before else BLANK] * len(valid), valid)
        built: Built = with_bitmap(pa.bool_() if name == "m" else pa.int64(), rows, values[name])
        return Column(built.source + (f"[{before}:]" if before else ""))

    @cached_property
    def target(self) -> Any:
        return casting.target_of(self.type, self.options["count"], self.options["skip"] % 4)

    def value_of(self, name: str) -> Any:
        if len(name) == 1 and name in COLUMNS:
            return self.column(name).values
        match name:
            case "n":
                return max(-9, min(self.options["n"], 9))
            case "count" | "skip":
                return min(self.options[name], 99)
            case "descending":
                return self.options[name]
            case "step":
                return 1 + abs(self.options["n"]) % 3
            case "target":
                return self.target
            case "fields":
                return [field.name for field in self.type]
            case "field":
                return self.type[self.options["count"] % self.type.num_fields].name
            case "key":
                key = next(iter(self.column("x").values), None)
                if type(key) not in (int, str):
                    raise Lacking("it needs a key that a literal can spell")
                return key
            case "width":
                return next((len(row) for row in self.column("a").values if row is not None), 1)
            case "bounds":
                return casting.bounds_of(self.type) if pa.types.is_integer(self.type) else None
            case "depth":
                kind, depth = self.type, 0
                while casting.is_list(kind):
                    kind, depth = kind.value_type, depth + 1
                return depth
        raise KeyError(name)


class Recent:
    """The last case's inputs. Its suspects have the same, and so do the cases that follow it."""

    def __init__(self) -> None:
        self.last: tuple[object, Inputs] | None = None

    def inputs(self, options: dict[str, Any], layouts: list[Any]) -> Inputs:
        if options.get("without"):
            # A failure is reported with their oddities, to which no other case may have added.
            return Inputs(options, layouts)
        key = options | {"operation": ""}, layouts
        if self.last is None or self.last[0] != key:
            self.last = key, Inputs(options, layouts)
        return self.last[1]

    def forget(self) -> None:
        self.last = None
