"""The columns and arguments of one case. An operation's code and its model name those they need.

| Name | What it is |
|---|---|
| `a`, `b` | The array under test, and another of its type and length |
| `x` | For each row, an item of `a`'s lists or a key of its maps |
| `m`, `k`, `p` | A mask, small integers, and positions in `a`. All may have nulls |
| `i`, `j` | The row's number |
| `c` | Nulls of the type `target`, to which `a` is cast |
| `n`, `count`, `skip`, `step`, `descending` | Small arguments. Only `n` may be negative |
| `field`, `fields`, `key`, `depth`, `width`, `bounds`, `has_float16` | Facts about `a` |
"""

import copy
import itertools
import json
import zlib
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any

import pyarrow as pa

from . import casting
from .building import BLANK, JUNK, Builder, Rows, all_of, with_bitmap
from .expressions import Expression, call
from .layouts import LISTS, Lacking, Node
from .oddities import Oddities
from .reading import chunks_of, read
from .values import map_leaves, parts

COLUMNS = tuple("abxmkpijc")
# Those whose type the case has drawn, and those that have any oddity.
DRAWN_COLUMNS = ("a", "b", "x")
ODD_COLUMNS = (*DRAWN_COLUMNS, "m", "k", "p")
MOST_VALUES = 140_000
# Each copy of a view array brings its data buffers, and PyArrow is slow with thousands.
MOST_TILES_OF_VIEWS = 1000


class Column:
    def __init__(self, expression: Expression) -> None:
        self.expression, self.array = expression, expression.value()
        self.array.validate(full=True)
        self.values = read(self.array)
        self.buffers = [it for chunk in chunks_of(self.array) for it in chunk.buffers() if it]
        self.checksums = list(map(zlib.crc32, self.buffers))
        self.imported: dict[object, list[Any]] = {}

    def as_imported(self, keep: Callable[[Any], Any]) -> list[Any]:
        """Its values, with what an engine keeps of each leaf."""
        if keep not in self.imported:
            self.imported[keep] = map_leaves(keep, self.values)
        return self.imported[keep]

    def is_unchanged(self) -> bool:
        return self.checksums == list(map(zlib.crc32, self.buffers))


def if_pyarrow_can(expression: Expression) -> Column:
    """For a call that has an operation of its own, which judges its errors."""
    try:
        return Column(expression)
    except (pa.ArrowInvalid, pa.ArrowNotImplementedError):
        raise Lacking(f"{expression.template.partition('(')[0]} cannot make an input") from None


def in_pieces(whole: Expression, bounds: list[tuple[int, int]], is_chunked: bool = False) -> Column:
    piece = "{}[s:e].chunk(0)" if is_chunked else "{}[s:e]"
    return Column(Expression(f"pa.chunked_array([{piece} for s, e in {{}}])", whole, bounds))


def chunk_ends(array: Any) -> set[int]:
    return set(itertools.accumulate(map(len, chunks_of(array)), initial=0))


class Inputs:
    def __init__(self, options: dict[str, Any], without: list[str], layouts: list[Any]) -> None:
        if not layouts:
            raise Lacking("there is no array")
        self.options, self.nodes = options, list(map(Node, layouts))
        self.oddities = Oddities(without)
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
            most = MOST_VALUES // len(parts(self.small.values))
            if "binary_view" in str(self.type) or "string_view" in str(self.type):
                most = min(most, MOST_TILES_OF_VIEWS)
            self.tiles = max(min(-(-options["rows"] // self.length), most), 1)
        self.columns: dict[str, Column] = {}

    def with_only(self, column: Column) -> "Inputs":
        """With that column as `a`."""
        other = copy.copy(self)
        other.columns, other.type = {"a": column}, casting.unwrapped(column.array.type)
        return other

    def in_batches(self, table: list[str], wanted: tuple[str, ...]) -> Iterator[Column]:
        """Those wanted that a table slices further, since a batch ends with any column's chunk."""
        ends = {name: chunk_ends(self.column(name).array) for name in table}
        bounds = list(itertools.pairwise(sorted(set.union(*ends.values()))))
        for name in table:
            if name in wanted and len(ends[name]) <= len(bounds):
                column = self.column(name)
                yield in_pieces(
                    column.expression, bounds, isinstance(column.array, pa.ChunkedArray)
                )

    def column(self, name: str) -> Column:
        if name not in self.columns:
            self.columns[name] = self.make(name)
        return self.columns[name]

    def make(self, name: str) -> Column:
        rows = self.length * self.tiles
        if name in "ij":
            return Column(call("pa.array", call("range", rows), None if rows else pa.int64()))
        if name == "c":
            return if_pyarrow_can(call("pa.nulls", rows, self.target))
        makers = {"a": lambda: self.small, "b": self.partner, "x": self.items}
        return self.tiled(makers[name]() if name in makers else self.argument(name))

    def tiled(self, column: Column) -> Column:
        if self.tiles == 1:
            return column
        chunks = "{}.chunks" if isinstance(column.array, pa.ChunkedArray) else "[{}]"
        template = f"pa.concat_arrays({chunks} * {{}})"
        return if_pyarrow_can(Expression(template, column.expression, self.tiles))

    def in_chunks(self, rows: Rows, cuts: list[int]) -> Column:
        if not self.oddities.has("chunks", cuts):
            return Column(self.builder.build(rows).expression)
        ends = [0, *sorted(cut % (self.length + 1) for cut in cuts), self.length]
        if self.options["separate"]:
            parts = (Rows.of(rows.node, rows.picks[i:j]) for i, j in itertools.pairwise(ends))
            return Column(call("pa.chunked_array", all_of(map(self.builder.build, parts))))
        return in_pieces(self.builder.build(rows).expression, list(itertools.pairwise(ends)))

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
        return Column(self.builder.build(Rows.of(node, picks)).expression)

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
        kind = pa.bool_() if name == "m" else pa.int64()
        whole = with_bitmap(kind, rows, values[name]).expression
        return Column(Expression("{}[{}:]", whole, before) if before else whole)

    @cached_property
    def target(self) -> Any:
        return casting.target_of(self.type, self.options["count"], self.options["skip"] % 4)

    def value_of(self, name: str) -> Any:
        if name in COLUMNS:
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
            case "has_float16":
                return casting.unwrapped(self.type.value_type) == pa.float16()
            case "depth":
                kind, depth = self.type, 0
                while casting.is_list(kind):
                    kind, depth = kind.value_type, depth + 1
                return depth
        raise KeyError(name)


class Recent:
    """The last case's inputs. Its suspects have the same, and so do the cases that follow it."""

    def __init__(self) -> None:
        self.key: object = None
        # By whether the operation takes long arrays.
        self.by_length: dict[bool, Inputs] = {}

    def inputs(self, given: str, layouts: list[Any], may_be_long: bool) -> Inputs:
        """`given` is JSON: the options, and the oddities to do without."""
        if self.key == (given, layouts) and may_be_long in self.by_length:
            return self.by_length[may_be_long]
        options, without = json.loads(given)
        inputs = Inputs(options if may_be_long else options | {"rows": 0}, without, layouts)
        # A failure is reported with their oddities, to which no other case may have added.
        if without:
            return inputs
        if self.key != (given, layouts):
            self.key, self.by_length = (given, layouts), {}
        self.by_length[may_be_long] = inputs
        if not options["rows"]:
            self.by_length[not may_be_long] = inputs
        return inputs

    def forget(self) -> None:
        self.by_length.clear()
