"""Turns a layout into an expression for a PyArrow array, with every oddity that Arrow can hold.

The worker evaluates it and a reproducer prints it. A part without any oddity is a literal.
"""

import itertools
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, replace
from typing import Any

import pyarrow as pa

from . import leaves
from .expressions import Expression, Literal, call, list_of
from .layouts import LISTS, MASKS, OPTIONS, Lacking, Node
from .oddities import Oddities

# In place of a row: whatever PyArrow puts under a null, or a made-up value that nothing may show.
BLANK, JUNK = -1, -2
MOST_ROWS = 50_000
LIST_TYPES = {
    "": (pa.list_, "ListArray"),
    "LargeList": (pa.large_list, "LargeListArray"),
    "ListView": (pa.list_view, "ListViewArray"),
    "LargeListView": (pa.large_list_view, "LargeListViewArray"),
}


@dataclass
class Built:
    type: Any
    expression: Expression

    @staticmethod
    def of(kind: Any, values: list[Any]) -> "Built":
        return Built(kind, Literal(values, kind))

    @property
    def literal(self) -> list[Any] | None:
        """Its values, if the expression is no more than those."""
        return self.expression.values if isinstance(self.expression, Literal) else None


@dataclass
class Rows:
    node: Node
    picks: list[int]
    valid: list[bool]
    # Whether it gets a validity bitmap even without a null.
    is_masked: bool = False

    @staticmethod
    def of(node: Node, picks: Iterable[int]) -> "Rows":
        picks = list(itertools.islice(picks, MOST_ROWS + 1))
        if len(picks) > MOST_ROWS:
            raise Lacking("the junk under a null would be too large")
        return Rows(node, picks, [True] * len(picks))

    @staticmethod
    def all(node: Node) -> "Rows":
        return Rows.of(node, range(node.length))

    @property
    def hides_something(self) -> bool:
        if self.is_masked or all(self.valid):
            return self.is_masked
        rows = zip(self.picks, self.valid, strict=True)
        return any(pick != BLANK and not valid for pick, valid in rows)

    @property
    def mask(self) -> Expression | None:
        """For `from_arrays`."""
        if all(self.valid) and not self.is_masked:
            return None
        return Literal([not valid for valid in self.valid], pa.bool_())

    @property
    def bitmap(self) -> Expression | None:
        if all(self.valid) and not self.is_masked:
            return None
        return Expression("{}.buffers()[1]", Literal(self.valid, pa.bool_()))

    def padded(self, before: int, after: int) -> "Rows":
        picks = [JUNK] * before + self.picks + [JUNK] * after
        return replace(self, picks=picks, valid=[True] * before + self.valid + [True] * after)

    def inside(self, oddities: Oddities) -> "Rows":
        """The same rows in the content of an option or an `IndexedArray`."""
        node, picks, valid = self.node, [], []
        is_masked = oddities.has("junk under nulls", node.kind in MASKS)
        for position, (pick, is_valid) in enumerate(zip(self.picks, self.valid, strict=True)):
            inner = node.content_row(pick) if pick >= 0 else pick
            if pick == JUNK and position % 2 == 0 and node.kind in (*MASKS, "IndexedOptionArray"):
                inner, pick = None, BLANK
            if inner is None and not oddities.has("nulls"):
                inner = JUNK
            picks.append(inner if inner is not None else pick if is_masked else BLANK)
            valid.append(is_valid and inner is not None)
        return Rows(node.content, picks, valid, self.is_masked or is_masked)

    def shown(self, values: Iterable[Any]) -> list[Any]:
        return [value if valid else None for value, valid in zip(values, self.valid, strict=True)]


def integer_type(name: Any) -> Any:
    is_known = str(name).lower().lstrip("u") in ("int8", "int16", "int32", "int64")
    return pa.type_for_alias(name.lower()) if is_known else None


def capacity(integer: Any) -> int:
    return 1 << int(integer.bit_width - pa.types.is_signed_integer(integer))


def with_bitmap(kind: Any, rows: Rows, values: list[Any]) -> Built:
    """Values that stay where they are under the nulls."""
    if not rows.hides_something:
        return Built.of(kind, rows.shown(values))
    buffers = Expression("[{}, *{}.buffers()[1:]]", rows.bitmap, Literal(values, kind))
    return from_buffers(kind, rows, buffers)


def from_buffers(
    kind: Any, rows: Rows, buffers: Expression, children: Expression | None = None
) -> Built:
    count = len(rows.picks)
    return Built(kind, call("pa.Array.from_buffers", kind, count, buffers, children=children))


def all_of(arrays: Iterable[Built]) -> Expression:
    return list_of([array.expression for array in arrays])


@dataclass
class Builder:
    oddities: Oddities
    # Whether a field that holds no null says so.
    is_strict: bool = False
    # Whether a time may lie beyond the calendar.
    has_far_times: bool = False

    def build(self, rows: Rows) -> Built:
        before = rows.node.count("arrow_slice")
        if not self.oddities.has("slices", before):
            return self.runs(rows)
        whole = self.runs(rows.padded(before, before % 3))
        bounds = [before, before + len(rows.picks)] if before % 3 else [before]
        template = "{}[{}:{}]" if before % 3 else "{}[{}:]"
        return Built(whole.type, Expression(template, whole.expression, *bounds))

    def runs(self, rows: Rows) -> Built:
        end_type = integer_type(rows.node.parameters.get("arrow_runs"))
        if not self.oddities.has("runs", end_type in (pa.int16(), pa.int32(), pa.int64())):
            return self.dictionary(rows)
        if len(rows.picks) >= capacity(end_type):
            raise Lacking("too many rows for the run ends")
        ends: list[int] = []
        firsts = Rows(rows.node, [], [])
        last: Hashable = None
        for position, (pick, valid) in enumerate(zip(rows.picks, rows.valid, strict=True)):
            this = valid, pick < 0 or rows.node.identity(pick)
            # Junk joins the run before it, so that slices cut through runs. Equal values now and
            # then do not.
            if ends and (this == last and pick % 4 != 3 or pick == JUNK and position != 1):
                ends[-1] += 1
            elif ends and firsts.picks[-1] == JUNK:
                ends[-1] += 1
                firsts.picks[-1], firsts.valid[-1], last = pick, valid, this
            else:
                ends.append(position + 1)
                firsts.picks.append(pick)
                firsts.valid.append(valid)
                last = this
        values = self.dictionary(firsts)
        array = call(
            "pa.RunEndEncodedArray.from_arrays", Literal(ends, end_type), values.expression
        )
        return Built(pa.run_end_encoded(end_type, values.type), array)

    def dictionary(self, rows: Rows) -> Built:
        node, key_type = rows.node, integer_type(rows.node.parameters.get("arrow_dictionary"))
        if not self.oddities.has("dictionaries", key_type is not None):
            return self.plain(rows)
        is_indexed = node.kind.startswith("Indexed") and node.content.length + 2 <= capacity(
            key_type
        )
        keys, entries = indexed_keys(rows) if is_indexed else distinct_keys(rows)
        unused = max(
            min(node.count("arrow_dictionary_size"), capacity(key_type)) - len(entries.picks), 0
        )
        if unused + len(entries.picks) > capacity(key_type):
            raise Lacking("too many values for the dictionary's keys")
        if is_indexed and node.kind == "IndexedOptionArray":
            values = self.build(entries.padded(unused, 0))
        else:
            values = self.plain(entries.padded(unused, 0), node.parameters)
        # What lies under a null key need not be the position of a value.
        shown = [127 if key < 0 else key + unused for key in keys.picks]
        indices = with_bitmap(key_type, keys, shown)
        array = call("pa.DictionaryArray.from_arrays", indices.expression, values.expression)
        return Built(pa.dictionary(key_type, values.type), array)

    def plain(self, rows: Rows, parameters: dict[str, Any] | None = None) -> Built:
        """Without the slice, the runs and the dictionary of this node."""
        node, parameters = rows.node, parameters or rows.node.parameters
        if node.kind == "IndexedArray":
            return self.plain(rows.inside(self.oddities), parameters)
        if node.kind in OPTIONS:
            return self.build(rows.inside(self.oddities))
        if node.kind == "EmptyArray":
            return Built.of(pa.null(), [None] * len(rows.picks))
        if node.kind == "NumpyArray":
            return self.numbers(rows, parameters)
        if node.is_text:
            return texts(rows, parameters, self.oddities)
        name, has = str(parameters.get("arrow")), self.oddities.has
        if node.kind == "RegularArray" and has(
            "fixed-size lists" if node.rest[0] else "lists of size 0"
        ):
            return self.fixed_lists(rows)
        if node.kind in LISTS:
            oddity = "list views" if "View" in name else "maps" if "Map" in name else "large lists"
            return self.lists(
                rows, name if has(oddity, name in (*LIST_TYPES, "Map", "SortedMap")) else ""
            )
        if any("\0" in name for name in node.names):
            raise Lacking("a name with a NUL cannot cross the C interface")
        if has("unions", node.kind == "UnionArray" or name.endswith("Union") and node.children):
            ids = parameters.get("arrow_type_ids")
            return self.union(rows, name == "SparseUnion", ids if has("type ids", ids) else None)
        if node.children or has("structs without fields"):
            return self.struct(rows)
        return with_bitmap(pa.bool_(), rows, [True] * len(rows.picks))

    def numbers(self, rows: Rows, parameters: dict[str, Any]) -> Built:
        node, picks = rows.node, enumerate(rows.picks)
        numbers = [node.numbers[pick] if pick >= 0 else 77 + at % 50 for at, pick in picks]
        kind, derive = leaves.number_type(node.dtype, parameters)
        if kind not in (pa.int64(), pa.bool_()) and not self.oddities.has("kinds of number"):
            kind, derive = pa.int64(), leaves.as_integer
        if pa.types.is_temporal(kind) and not self.oddities.has("far times", self.has_far_times):
            numbers = [leaves.within_the_calendar(number, kind) for number in numbers]
        if pa.types.is_decimal(kind) and kind.scale < 0:
            # `pa.array` rejects some valid values of such a type.
            whole, derive = leaves.decimal_type(kind.bit_width, kind.precision, 0)
            unscaled = with_bitmap(whole, rows, list(map(derive, numbers)))
            return Built(kind, Expression("{}.view({})", unscaled.expression, kind))
        return with_bitmap(kind, rows, list(map(derive, numbers)))

    def field(self, name: str, node: Node, built: Built) -> Any:
        return pa.field(name, built.type, node.is_nullable or not self.is_strict)

    def under(self, node: Node, picks: Iterable[int]) -> Built:
        """The child of a struct, a fixed-size list or a sparse union."""
        rows = Rows.of(node, picks)
        if node.is_nullable or not self.is_strict:
            rows.valid = [pick != BLANK for pick in rows.picks]
        return self.build(rows)

    def struct(self, rows: Rows) -> Built:
        node = rows.node
        columns = [
            self.under(child, field_picks(rows, at)) for at, child in enumerate(node.children)
        ]
        kind = pa.struct(list(map(self.field, node.names, node.children, columns)))
        literals = [column.literal for column in columns if column.literal is not None]
        if len(literals) == len(columns) and not rows.hides_something:
            named = list(zip(node.names, literals, strict=True))
            records = ({name: it[at] for name, it in named} for at in range(len(rows.picks)))
            return Built.of(kind, rows.shown(records))
        if not columns:
            return from_buffers(kind, rows, list_of([rows.bitmap]), all_of([]))
        names, fields = (None, list_of(list(kind))) if self.is_strict else (node.names, None)
        array = call(
            "pa.StructArray.from_arrays", all_of(columns), names, fields=fields, mask=rows.mask
        )
        return Built(kind, array)

    def fixed_lists(self, rows: Rows) -> Built:
        node, size = rows.node, rows.node.rest[0]
        spans = (node.items(pick) if pick >= 0 else [pick] * size for pick in rows.picks)
        items = self.under(node.content, itertools.chain.from_iterable(spans))
        kind = pa.list_(self.field("item", node.content, items), size)
        if items.literal is not None and not rows.hides_something:
            starts = (at * size for at in range(len(rows.picks)))
            return Built.of(kind, rows.shown(items.literal[at : at + size] for at in starts))
        if size == 0 or self.is_strict:
            return from_buffers(kind, rows, list_of([rows.bitmap]), all_of([items]))
        array = call("pa.FixedSizeListArray.from_arrays", items.expression, size, mask=rows.mask)
        return Built(kind, array)

    def lists(self, rows: Rows, name: str) -> Built:
        content = rows.node.content
        if name.endswith("View") and name in LIST_TYPES:
            return self.list_views(rows, name)
        offsets, picks = list_offsets(rows, self.oddities)
        is_whole = offsets[0] == 0 and offsets[-1] == len(picks) and not rows.hides_something
        is_pairs = content.kind == "RecordArray" and len(content.children) == 2
        if name.endswith("Map") and is_pairs and not content.content.is_nullable:
            keys, values = (self.build(Rows.of(half, picks)) for half in content.children)
            kind = pa.map_(keys.type, self.field("value", content.children[1], values))
            children, array_class = [keys.expression, values.expression], "MapArray"
            flat = None
            if keys.literal is not None and values.literal is not None:
                flat = list(zip(keys.literal, values.literal, strict=True))
        else:
            items = self.build(Rows.of(content, picks))
            make, array_class = LIST_TYPES.get(name, LIST_TYPES[""])
            kind = make(self.field("item", content, items))
            children, flat = [items.expression], items.literal
        if flat is not None and is_whole:
            return Built.of(kind, rows.shown(flat[a:b] for a, b in itertools.pairwise(offsets)))
        return self.from_arrays(array_class, kind, rows, [offsets, *children])

    def from_arrays(self, array_class: str, kind: Any, rows: Rows, arrays: list[Any]) -> Built:
        stated = kind if self.is_strict else None
        return Built(kind, call(f"pa.{array_class}.from_arrays", *arrays, stated, mask=rows.mask))

    def list_views(self, rows: Rows, name: str) -> Built:
        node, (make, array_class) = rows.node, LIST_TYPES[name]
        made_up = {BLANK: range(0), JUNK: range(min(node.content.length, 1))}
        spans = [node.items(pick) if pick >= 0 else made_up[pick] for pick in rows.picks]
        items = self.build(Rows.all(node.content))
        kind = make(self.field("item", node.content, items))
        is_whole = [item for span in spans for item in span] == list(range(node.content.length))
        if items.literal is not None and is_whole and not rows.hides_something:
            return Built.of(kind, rows.shown(items.literal[it.start : it.stop] for it in spans))
        starts, sizes = [span.start for span in spans], list(map(len, spans))
        return self.from_arrays(array_class, kind, rows, [starts, sizes, items.expression])

    def union(self, rows: Rows, is_sparse: bool, given_ids: Any) -> Built:
        node, count = rows.node, len(rows.node.children)
        places = [locate(node, pick) for pick in rows.picks]
        children, offsets = [], [0] * len(places)
        for tag, branch in enumerate(node.children):
            mine = [at for at, place in enumerate(places) if is_sparse or place[0] == tag]
            picks = [places[at][1] if places[at][0] == tag else JUNK for at in mine]
            valid = [rows.valid[at] or places[at][0] != tag for at in mine]
            # The format wants the offsets into each branch to be in order.
            is_kept = not is_sparse and all(valid) and picks == sorted(map(abs, picks))
            for position, at in enumerate(mine):
                offsets[at] = picks[position] if is_kept else position
            children.append(self.build(Rows.all(branch) if is_kept else Rows(branch, picks, valid)))
        ids = given_ids[:count] if isinstance(given_ids, list) else []
        if len({it for it in ids if isinstance(it, int) and 0 <= it < 128}) < count:
            ids = list(range(count))
        fields = [pa.field(name, it.type) for name, it in zip(node.names, children, strict=True)]
        mode = "sparse" if is_sparse else "dense"
        array = call(
            f"pa.UnionArray.from_{mode}",
            Literal([ids[tag] for tag, _ in places], pa.int8()),
            None if is_sparse else Literal(offsets, pa.int32()),
            all_of(children),
            node.names,
            None if ids == list(range(count)) else ids,
        )
        return Built(pa.union(fields, mode, ids), array)


def locate(union: Node, pick: int) -> tuple[int, int]:
    """The branch, and the row in it. A record's rows take turns to show one field."""
    if pick < 0:
        return 0, pick
    if union.kind == "UnionArray":
        return union.indexes[0][pick], union.indexes[1][pick]
    return pick % len(union.children), pick


def field_picks(rows: Rows, position: int) -> list[int]:
    """A union that is built as a struct has a field for each branch."""
    if rows.node.kind != "UnionArray":
        return rows.picks
    places = (locate(rows.node, pick) for pick in rows.picks)
    return [row if tag == position else JUNK for tag, row in places]


def list_offsets(rows: Rows, oddities: Oddities) -> tuple[list[int], list[int]]:
    """The offsets and the items. Lists that follow each other keep their whole content."""
    node = rows.node
    spans = [node.items(it) if it >= 0 else [JUNK] * (it == JUNK) for it in rows.picks]
    picks = [item for span in spans for item in span]
    first = picks[0] if picks else 0
    are_adjacent = first >= 0 and picks == list(range(first, first + len(picks)))
    if not are_adjacent or not oddities.has("spare items", len(picks) < node.content.length):
        return list(itertools.accumulate(map(len, spans), initial=0)), picks
    if not picks and node.kind == "ListOffsetArray":
        first = min(node.indexes[0][0], node.content.length)
    offsets = list(itertools.accumulate(map(len, spans), initial=first))
    return offsets, list(range(node.content.length))


def texts(rows: Rows, parameters: dict[str, Any], oddities: Oddities) -> Built:
    node = rows.node
    pad = node.count("arrow_pad")
    kind = leaves.text_type(node, parameters, pad)
    if kind not in (pa.string(), pa.binary()) and not oddities.has("kinds of text"):
        kind = leaves.TEXT_TYPES[parameters["__array__"]][""]
    values = [
        leaves.text(node, pick, pad) if pick >= 0 else leaves.junk_text(kind, position)
        for position, pick in enumerate(rows.picks)
    ]
    gap = node.items(rows.picks[0]).start if rows.picks and rows.picks[0] == 0 else 0
    if not oddities.has("spare items", gap and node.kind != "RegularArray"):
        return with_bitmap(kind, rows, values)
    if "view" in str(kind):
        # Each half brings a data buffer of its own.
        shown, middle = rows.shown(values), len(values) // 2
        halves = Literal(shown[:middle], kind), Literal(shown[middle:], kind)
        return Built(kind, call("pa.concat_arrays", list_of(halves)))
    parts = [value.encode() if isinstance(value, str) else value for value in values]
    ends = list(itertools.accumulate(map(len, parts), initial=gap))
    offsets = Literal(ends, pa.int64() if "large" in str(kind) else pa.int32())
    data = b"#" * gap + b"".join(parts)
    buffers = Expression("[{}, {}.buffers()[1], pa.py_buffer({})]", rows.bitmap, offsets, data)
    return from_buffers(kind, rows, buffers)


def indexed_keys(rows: Rows) -> tuple[Rows, Rows]:
    """The node's own index. In it, -1 is a null key, and any other negative number a null value."""
    node, entries = rows.node, Rows.all(rows.node.content)
    keys = Rows(node, [], [], rows.is_masked)
    for pick, valid in zip(rows.picks, rows.valid, strict=True):
        key = node.indexes[0][pick] if pick >= 0 else -1
        if key < -1 or valid and pick < 0:
            is_null = key < -1
            if not entries.picks or is_null and entries.valid[-1]:
                entries.picks.append(BLANK if is_null else JUNK)
                entries.valid.append(not is_null)
            key = len(entries.picks) - 1
        keys.picks.append(key)
        keys.valid.append(valid and key >= 0)
    return keys, entries


def distinct_keys(rows: Rows) -> tuple[Rows, Rows]:
    """The values in the order in which they first appear, and each row's among them."""
    seen: dict[Hashable, tuple[int, int]] = {}
    keys = replace(rows, picks=[])
    for pick, valid in zip(rows.picks, rows.valid, strict=True):
        if pick < 0 and not valid:
            keys.picks.append(pick)
            continue
        identity = pick < 0 or (rows.node.identity(pick),)
        keys.picks.append(seen.setdefault(identity, (len(seen), pick))[0])
    return keys, Rows.of(rows.node, (pick for _, pick in seen.values()))
