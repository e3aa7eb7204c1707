import doctest
from collections.abc import Callable
from typing import Any

import awkward as ak
import awkward_fuzz
import awkward_fuzz.strategies as st_ak
import numpy as np
import pytest
from awkward_fuzz import _native, arrays, contents, from_bytes
from hypothesis import given, settings
from hypothesis import strategies as st
from support import examples, kinds, nodes, number_dtypes

TYPE = "var * {pt: float64, tag: ?string}"


def test_arrays_are_valid_and_varied() -> None:
    drawn = examples(arrays(), 1000)
    assert len({kind for array in drawn for kind in kinds(array.layout)}) == 12
    assert len({array.layout.form.to_json() for array in drawn}) > 700
    assert any(not array.layout.is_all_materialized for array in drawn)
    assert {ak.validity_error(array) for array in drawn} == {""}


@settings(derandomize=True, deadline=None, database=None)
@given(st_ak.constructors.arrays(max_length=3), st_ak.contents.contents(max_size=5))
def test_under_the_other_import_and_the_health_checks(array: ak.Array, layout: Any) -> None:
    assert len(array) <= 3
    assert layout.is_all_materialized


@pytest.mark.parametrize(
    ("options", "obeys"),
    [
        ({"min_length": 2, "max_length": 4}, lambda layout: 2 <= layout.length <= 4),
        ({"allow_union": False}, lambda layout: "UnionArray" not in kinds(layout)),
        ({"allow_virtual": False}, lambda layout: layout.is_all_materialized),
        ({"max_size": np.int64(0)}, lambda layout: ak.materialize(layout).nbytes == 0),
        ({"dtypes": ["f4", np.int8]}, lambda layout: number_dtypes(layout) <= {"float32", "int8"}),
        ({"dtypes": st.just(np.dtype("M8[s]"))}, lambda it: number_dtypes(it) <= {"datetime64[s]"}),
        (
            {"min_record_fields": 2},
            lambda layout: all(len(node.fields) >= 2 for node in nodes(layout) if node.is_record),
        ),
        ({"type": TYPE}, lambda layout: str(layout.form.type) == TYPE),
        ({"type": "3 * int8"}, lambda layout: str(ak.type(layout)) == "3 * int8"),
        (
            {"type": ak.types.RegularType(ak.types.NumpyType("int8"), 3)},
            lambda layout: str(layout.form.type) == "3 * int8",
        ),
    ],
)
def test_options_are_obeyed(options: Any, obeys: Callable[[Any], bool]) -> None:
    assert [array for array in examples(arrays(**options)) if not obeys(array.layout)] == []


def test_a_strategy_gives_all_its_dtypes() -> None:
    drawn = examples(contents(dtypes=st.sampled_from([np.dtype("u2"), np.dtype("c8")])))
    assert set().union(*map(number_dtypes, drawn)) == {"uint16", "complex64"}


def test_a_form_in_each_spelling() -> None:
    form = ak.Array([[1, None], []]).layout.form
    for spelling in [form, form.to_dict(), form.to_json()]:
        assert all(array.layout.form == form for array in examples(arrays(form=spelling), 50))


def test_roots_can_be_ruled_out() -> None:
    strategy = contents(allow_union_root=False, allow_option_root=False, allow_indexed_root=False)
    roots = {kinds(layout)[0].removesuffix("Array") for layout in examples(strategy)}
    assert roots == {"Empty", "Numpy", "Regular", "List", "ListOffset", "Record"}


def test_a_large_size_is_used() -> None:
    drawn = examples(arrays(type="int64", max_size=5000, allow_unreachable=False), 100)
    assert max(len(set(array.to_list()[500:])) for array in drawn) > 20


def test_from_bytes_is_total_and_repeatable() -> None:
    assert str(from_bytes(b"").type) == "0 * bool"
    for data in examples(st.binary(min_size=20), 100):
        first, second = (from_bytes(data, type=TYPE, allow_virtual=False) for _ in range(2))
        assert str(first.type.content) == TYPE
        assert repr(first.layout) == repr(second.layout)


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"allow_onion": False}, TypeError, "no option 'allow_onion'"),
        ({"dtypes": "int8"}, TypeError, "takes several"),
        ({"dtypes": ["U3"]}, ValueError, "is not a dtype"),
        ({"max_size": -1}, ValueError, "max_size: expected a whole number"),
        ({"allow_nan": "no"}, ValueError, "allow_nan: expected true or false"),
        ({"min_length": 3, "max_length": 2}, ValueError, "above max_length"),
        ({"type": "var * flaot"}, ValueError, "column 7"),
        ({"type": "int8", "dtypes": st.just("int8")}, ValueError, "fixes the dtypes"),
    ],
)
def test_bad_options_fail_at_once(options: Any, error: type[Exception], message: str) -> None:
    with pytest.raises(error, match=message):
        arrays(**options)


def test_every_switch_is_a_keyword() -> None:
    keywords = [name for name in awkward_fuzz.Options.__annotations__ if name.startswith("allow_")]
    assert keywords == _native.SWITCHES


def test_the_docstrings_run() -> None:
    for module in [awkward_fuzz, st_ak]:
        result = doctest.testmod(module)
        assert result.attempted and not result.failed
