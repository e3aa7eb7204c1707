"""The strategies, and arrays from a fuzzer's bytes."""

import json
from collections.abc import Iterable
from typing import Unpack

import awkward as ak
from hypothesis import strategies as st
from numpy.typing import DTypeLike

from . import _native, _wire
from ._drawing import draw_bytes
from ._options import Options, generator, lookalikes

Dtypes = st.SearchStrategy[DTypeLike] | Iterable[DTypeLike] | None


def arrays(*, dtypes: Dtypes = None, **options: Unpack[Options]) -> st.SearchStrategy[ak.Array]:
    """A strategy for arrays. See `Options`; `dtypes` is a list of dtypes, or a strategy for one."""
    return _layouts(dtypes, options).map(ak.Array)


def contents(
    *,
    dtypes: Dtypes = None,
    allow_union_root: bool = True,
    allow_option_root: bool = True,
    allow_indexed_root: bool = True,
    **options: Unpack[Options],
) -> st.SearchStrategy[ak.contents.Content]:
    """As `arrays`, for bare layouts. They have no virtual buffer unless `allow_virtual` is given."""

    def has_allowed_root(layout: ak.contents.Content) -> bool:
        return (
            (allow_union_root or not layout.is_union)
            and (allow_option_root or not layout.is_option)
            and (allow_indexed_root or not isinstance(layout, ak.contents.IndexedArray))
        )

    return _layouts(dtypes, {"allow_virtual": False, **options}).filter(has_allowed_root)


def twins(array: ak.Array, **options: Unpack[Options]) -> st.SearchStrategy[ak.Array]:
    """A strategy for arrays with the type and values of `array`, in other layouts.

    The `allow_*` options choose the nodes, where the values leave a choice.
    """
    given = ak.Array(array)
    original = _native.Original(json.dumps(_wire.write_layout(given.layout)))
    layouts = _decoded(generator(None, options), original)
    return layouts.map(lambda layout: ak.Array(layout, behavior=given.behavior, attrs=given.attrs))


def from_bytes(
    data: bytes, *, dtypes: Iterable[DTypeLike] | None = None, **options: Unpack[Options]
) -> ak.Array:
    """The array that a fuzzer's input stands for. Any bytes give one, and none the simplest.

    >>> from_bytes(b"", type="2 * var * int8").to_list()
    [[], []]
    """
    source = lookalikes(dtypes, options) or generator(dtypes, options)
    return ak.Array(_build(source.decode(bytes(data))))


def _build(wire: str) -> ak.contents.Content:
    return _wire.Builder().layout(json.loads(wire))


def _layouts(dtypes: Dtypes, options: Options) -> st.SearchStrategy[ak.contents.Content]:
    if not isinstance(dtypes, st.SearchStrategy):
        return _decoded(lookalikes(dtypes, options) or generator(dtypes, options), None)
    generator(None, options)  # A bad option is an error now, and not at the first draw.
    if any(options.get(name) is not None for name in ("type", "form", "like")):
        raise ValueError("a type or a form fixes the dtypes, so dtypes cannot be a strategy")
    few = st.lists(dtypes, min_size=1, max_size=4)
    return few.flatmap(lambda drawn: _decoded(generator(drawn, options), None))


@st.composite
def _decoded(
    draw: st.DrawFn,
    source: _native.Generator | _native.Lookalikes,
    twin_of: _native.Original | None,
) -> ak.contents.Content:
    drawn = draw_bytes(draw)
    if isinstance(source, _native.Lookalikes):
        return _build(source.decode(drawn))
    return _build(source.interpret(drawn, twin_of))
