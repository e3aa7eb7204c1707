"""Finds everyday expressions for an array: the same type and values, in any layout.

The functions here only guess. Each guess is evaluated, and dropped unless it gives that type and
those values. So a route can take the place of an array without changing what a call should return.
"""

import ast
import contextlib
import itertools
import sys
import time
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import awkward as ak
import numpy as np

from .examples import example
from .literals import (
    children,
    fingerprint,
    is_text,
    literal,
    node,
    numbers,
    numpy_array,
    positions,
    ranges,
    rows,
)

# How many routes to a child are tried in its parent, beside those that are most like it.
BEAM = 4
# What a reader pays for a word, in characters.
PENALTIES = {"ak.contents.": 500, "enforce_type": 40, "with_parameter": 30, "ak.to_arrow": 20}


class Route(NamedTuple):
    source: str
    form: Any
    fingerprint: str


def evaluate(source: str, **names: Any) -> Any:
    return eval(source, {"ak": ak, "np": np, "pa": sys.modules.get("pyarrow")} | names)


def cost(source: str) -> int:
    return len(source) + sum(source.count(word) * price for word, price in PENALTIES.items())


def is_invalid(layout: Any) -> bool:
    """The validator may be what is broken."""
    with contextlib.suppress(Exception):
        return not ak.is_valid(layout)
    return False


def bare(source: str) -> str:
    """Without its `ak.Array(...)`, for a function that takes a list or a layout as well."""
    match ast.parse(source, mode="eval").body:
        case ast.Call(func=ast.Attribute(attr="Array"), args=[ast.List() | ast.Call()]):
            return source[len("ak.Array(") : -1]
    return source


def as_layout(source: str) -> str:
    return bare(source) if bare(source).startswith("ak.contents.") else f"{source}.layout"


def cut(start: int, stop: int, length: int) -> str:
    ends = f"{start or ''}:{stop if stop < length else ''}"
    return "" if ends == ":" else f"[{ends}]"


class Router:
    def __init__(self, deadline: float, *, keeps_type: bool) -> None:
        self.deadline, self.keeps_type = deadline, keeps_type
        self.known: dict[str, list[Route]] = {}

    def meaning(self, layout: Any) -> tuple[str, str]:
        return str(layout.form.type) if self.keeps_type else "", literal(rows(layout))

    def routes(self, layout: Any) -> list[Route]:
        """The cheapest first. No two give the same layout."""
        key = fingerprint(layout)
        if key not in self.known:
            # A guess may lead back to this layout.
            self.known[key] = []
            self.known[key] = self.checked(layout, self.guesses(layout))
        return self.known[key]

    def checked(self, layout: Any, guesses: set[str]) -> list[Route]:
        wanted, routes = self.meaning(layout), dict[str, Route]()
        for source in sorted(guesses, key=lambda source: (cost(source), source)):
            if time.monotonic() > self.deadline:
                break
            with contextlib.suppress(Exception):
                made = evaluate(source).layout
                if self.meaning(made) == wanted and (not is_invalid(made) or is_invalid(layout)):
                    key = fingerprint(made)
                    routes.setdefault(key, Route(source, made.form, key))
        return list(routes.values())

    def best(self, layout: Any) -> list[str]:
        """The cheapest few, and then the cheapest with this form and with these very buffers."""
        routes, key = self.routes(layout), fingerprint(layout)
        alike = [route for route in routes if route.form == layout.form][:1]
        same = [route for route in routes if route.fingerprint == key]
        everyday = [route for route in routes if "ak.contents." not in route.source]
        return list(dict.fromkeys(route.source for route in everyday[:BEAM] + alike + same))

    def best_of_each(self, layouts: list[Any]) -> list[list[str]]:
        """One at a time is varied, and last they all are most like their layouts."""
        choices = [self.best(layout) for layout in layouts]
        if not all(choices):
            return []
        first = [sources[0] for sources in choices]
        varied = [
            [*first[:at], source, *first[at + 1 :]]
            for at, sources in enumerate(choices)
            for source in sources[1:]
        ]
        return [first, *varied, [sources[-1] for sources in choices]]

    def guesses(self, layout: Any) -> set[str]:
        kinds: list[Callable[[Any], Iterator[str]]] = [
            self.literals,
            self.cut_from_an_example,
            self.with_parameters,
            getattr(self, type(layout).__name__),
            self.nodes,
        ]
        guesses: set[str] = set()
        for kind in kinds:
            with contextlib.suppress(Exception):
                guesses.update(kind(layout))
        return guesses

    def literals(self, layout: Any) -> Iterator[str]:
        values, element = rows(layout), str(layout.form.type)
        plain, count = literal(values), len(values)
        yield f"ak.Array({plain})"
        yield f"ak.Array({plain})[{list(range(count))}]"
        yield f"ak.enforce_type({plain}, {element!r})"
        yield f"ak.from_arrow(pa.array({plain}))"
        yield f"ak.from_arrow(pa.table({{'x': {plain}}})).x"
        yield f"ak.values_astype({plain}, {element.split()[-1].strip('?]')!r})"
        if "categorical" in element:
            yield f"ak.str.to_categorical({plain})"
            yield f"ak.from_arrow(pa.array({plain}).dictionary_encode())"
        for axis in ("", ", axis=2", ", axis=-1", ", axis=None"):
            yield f"ak.to_regular({plain}{axis})"
        yield f"ak.from_arrow(ak.to_arrow({plain}, list_to32=True))"
        yield f"ak.Array({literal(values + rows(example(layout)))})[:{count}]"

    def cut_from_an_example(self, layout: Any) -> Iterator[str]:
        if layout.length == 0:
            yield from (f"{source}[:0]" for source in self.best(example(layout)))

    def with_parameters(self, layout: Any) -> Iterator[str]:
        if is_text(layout):
            return
        for key, value in layout.parameters.items():
            others = {name: it for name, it in layout.parameters.items() if name != key}
            for source in map(bare, self.best(layout.copy(parameters=others or None))):
                if key == "__record__":
                    yield f"ak.with_name({source}, {value!r})"
                yield f"ak.with_parameter({source}, {key!r}, {literal(value)})"

    def nodes(self, layout: Any) -> Iterator[str]:
        for sources in self.best_of_each(children(layout)):
            yield f"ak.Array({node(layout, [as_layout(source) for source in sources])})"

    def EmptyArray(self, _layout: Any) -> Iterator[str]:
        yield "ak.Array([])"

    def NumpyArray(self, layout: Any) -> Iterator[str]:
        data = np.asarray(layout.data)
        yield f"ak.Array({numpy_array(data)})"
        if not layout.is_contiguous:
            yield f"ak.Array({numpy_array(data[::-1])}[::-1])"
            yield f"ak.Array({numpy_array(data.T)}.T)"
            yield f"ak.Array({numpy_array(data.repeat(2, -1))}[..., ::2])"

    def RegularArray(self, layout: Any) -> Iterator[str]:
        if is_text(layout):
            return
        items = cut(0, layout.length * layout.size, layout.content.length)
        for source in self.best(layout.content):
            yield f"ak.unflatten({source + items if items else bare(source)}, {layout.size})"
            yield f"{source}[:, None][:{layout.length}, :{layout.size}]"
        for source in self.best(layout.to_ListOffsetArray64(False)):
            yield f"ak.to_regular({bare(source)})"

    def ListOffsetArray(self, layout: Any) -> Iterator[str]:
        offsets, length = numbers(layout.offsets), layout.content.length
        if layout.offsets.dtype != np.int64:
            for source in map(bare, self.best(layout.to_ListOffsetArray64(False))):
                option = "string_to32" if is_text(layout) else "list_to32"
                yield f"ak.from_arrow(ak.to_arrow({source}, {option}=True))"
        elif offsets[0] > 0 or offsets[-1] < length:
            # What no row refers to becomes rows of its own, which are then cut off.
            before, after = [0] * (offsets[0] > 0), [length] * (offsets[-1] < length)
            whole = layout.copy(offsets=ak.index.Index64(np.array(before + offsets + after)))
            kept = cut(len(before), len(before) + layout.length, whole.length)
            yield from (source + kept for source in self.best(whole))
        elif not is_text(layout):
            counts = np.diff(offsets).tolist()
            for source in self.best(layout.content):
                yield f"ak.unflatten({bare(source)}, {counts})"

    def ListArray(self, layout: Any) -> Iterator[str]:
        """Rows that are picked from the lists in the order of their content."""
        lists = [(start, stop) if start < stop else (0, 0) for start, stop in ranges(layout)]
        ends = sorted({0, layout.content.length, *itertools.chain(*lists)})
        offsets = [0] * ((0, 0) in lists) + ends
        pieces = list(itertools.pairwise(offsets))
        index = ak.index.Index64(np.array(offsets, np.int64))
        whole = ak.contents.ListOffsetArray(index, layout.content, parameters=layout.parameters)
        picks = [pieces.index(piece) for piece in lists]
        yield from (f"{source}[{picks}]" for source in self.best(whole))

    def RecordArray(self, layout: Any) -> Iterator[str]:
        for sources in self.best_of_each(layout.contents):
            columns = [bare(source) for source in sources]
            if layout.is_tuple:
                yield f"ak.zip([{', '.join(columns)}], depth_limit=1)"
            else:
                fields = map("{!r}: {}".format, layout.fields, columns)
                yield f"ak.Array({{{', '.join(fields)}}})"

    def IndexedArray(self, layout: Any) -> Iterator[str]:
        for source in self.best(layout.content):
            yield f"{source}[{positions(layout)}]"
            yield f"ak.Array({{'x': {bare(source)}}})[{positions(layout)}].x"

    def IndexedOptionArray(self, layout: Any) -> Iterator[str]:
        for source in self.best(layout.content):
            yield f"{source}[{positions(layout)}]"
            yield f"{source}[{[*positions(layout), None]}][:-1]"
            yield f"ak.Array({{'x': {bare(source)}}})[{[*positions(layout), None]}].x[:-1]"
            yield f"ak.pad_none({bare(source)}, {layout.length}, axis=0, clip=True)"
            yield f"{source}.mask[{[at is not None for at in positions(layout)]}]"

    def ByteMaskedArray(self, layout: Any) -> Iterator[str]:
        is_valid = [at is not None for at in positions(layout)]
        spare = layout.content.length - layout.length
        for source in map(bare, self.best(layout.content)):
            kept = cut(0, layout.length, layout.content.length)
            yield f"ak.mask({source}, {is_valid + [True] * spare}){kept}"
            yield f"ak.mask({source}, {[not it for it in is_valid]}, valid_when=False)"

    def BitMaskedArray(self, layout: Any) -> Iterator[str]:
        for source in self.best(layout.to_ByteMaskedArray()):
            yield source
            yield f"ak.from_arrow(ak.to_arrow({bare(source)}))"

    def UnmaskedArray(self, layout: Any) -> Iterator[str]:
        for source in map(bare, self.best(layout.content)):
            yield f"ak.mask({source}, {[True] * layout.length})"
            yield f"ak.enforce_type({source}, {str(layout.form.type)!r})"

    def UnionArray(self, layout: Any) -> Iterator[str]:
        starts = [0, *itertools.accumulate(content.length for content in layout.contents)]
        places = zip(numbers(layout.tags), numbers(layout.index), strict=False)
        picks = [starts[tag] + at for tag, at in places]
        is_run = picks == list(range(len(picks)))
        picked = cut(0, len(picks), starts[-1]) if is_run else f"[{picks}]"
        for sources in self.best_of_each(layout.contents):
            for option in ("", ", mergebool=False"):
                yield f"ak.concatenate([{', '.join(map(bare, sources))}]{option}){picked}"
