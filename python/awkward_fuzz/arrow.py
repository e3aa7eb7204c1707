"""Strategies for valid PyArrow arrays and tables in every encoding. They do not import Awkward.

>>> from hypothesis import given
>>> from awkward_fuzz import arrow
>>> @given(arrow.arrays(type="var * ?int64"))
... def test_a_slice_keeps_the_rows(array):
...     assert array[1:].to_pylist() == array.to_pylist()[1:]
>>> test_a_slice_keeps_the_rows()
"""

import json
from collections.abc import Mapping
from typing import Any

import pyarrow as pa
from hypothesis import note, reject
from hypothesis import strategies as st

from . import _native
from ._arrow.layouts import Lacking
from ._arrow.spelling import NAMES
from ._arrow.tables import array_source
from ._drawing import draw_bytes

__all__ = ["arrays", "tables"]


def arrays(*, type: str | None = None) -> st.SearchStrategy[pa.Array]:
    """A strategy for arrays, with offsets at each level, junk under nulls, dictionaries and runs.

    `type` is in Awkward's notation, such as `var * ?int64`. It fixes the values and leaves their
    encoding open, so a list may be a large list or a view. Without it, any type is drawn.
    """
    return _arrays(_native.ArrowGenerator(type))


def tables(*, columns: Mapping[str, str | None] | None = None) -> st.SearchStrategy[pa.Table]:
    """A strategy for tables in one to three chunks. `columns` has a name and a type for each."""
    named = {"a": None, "b": None} if columns is None else columns
    return _tables({name: arrays(type=kind) for name, kind in named.items()})


@st.composite
def _arrays(draw: st.DrawFn, generator: _native.ArrowGenerator) -> Any:
    try:
        source = array_source(json.loads(generator.interpret(draw_bytes(draw))))
    except Lacking:
        reject()
    # An array's `repr` hides its offsets and its junk.
    note(source)
    return eval(source, dict(NAMES))


@st.composite
def _tables(draw: st.DrawFn, columns: dict[str, st.SearchStrategy[Any]]) -> Any:
    drawn = {name: draw(strategy) for name, strategy in columns.items()}
    length = min(map(len, drawn.values()), default=0)
    cuts = sorted(draw(st.lists(st.integers(0, length), max_size=2)))
    bounds = list(zip([0, *cuts], [*cuts, length], strict=True))
    note(f"chunks: {bounds}")
    chunks = {name: [array[start:stop] for start, stop in bounds] for name, array in drawn.items()}
    return pa.table({name: pa.chunked_array(parts) for name, parts in chunks.items()})
