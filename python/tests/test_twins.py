import awkward as ak
import pytest
from awkward_fuzz import arrays, twins
from hypothesis import strategies as st
from support import examples, kinds


def test_twins_have_the_type_and_the_values() -> None:
    pairs = arrays().flatmap(lambda array: st.tuples(st.just(array), twins(array)))
    for array, twin in examples(pairs, 500):
        assert twin.type == array.type
        assert repr(twin.to_list()) == repr(array.to_list())


def test_twins_of_a_users_array_differ_in_layout_and_keep_the_rest() -> None:
    array = ak.Array([[{"x": 1.5}, None], []], attrs={"run": 7})
    drawn = examples(twins(array, allow_bit_masked=False))
    assert all(twin.to_list() == array.to_list() and twin.attrs["run"] == 7 for twin in drawn)
    seen = {kind for twin in drawn for kind in kinds(twin.layout)}
    assert {"ListArray", "IndexedArray", "ByteMaskedArray"} <= seen
    assert "BitMaskedArray" not in seen


def test_an_invalid_array_is_refused() -> None:
    layout = ak.contents.IndexedArray(ak.index.Index64([5]), ak.contents.NumpyArray([1]))
    with pytest.raises(ValueError, match="outside the content"):
        twins(ak.Array(layout))
