import subprocess
import sys

import pyarrow as pa
import pytest
from awkward_fuzz import arrow
from hypothesis import find, given, settings

SEEDED = settings(derandomize=True, database=None, deadline=None, max_examples=100)


@SEEDED
@given(arrow.arrays())
def test_an_array_is_valid(array):
    array.validate(full=True)


@SEEDED
@given(arrow.tables(columns={"it's": "var * ?int64", "tag": "string"}))
def test_a_table_has_the_values_of_its_types(table):
    table.validate(full=True)
    for row in table.to_pylist():
        assert all(item is None or type(item) is int for item in row["it's"])
        assert type(row["tag"]) is str


@pytest.mark.parametrize(
    "is_odd",
    [
        lambda array: array.offset > 0,
        lambda array: pa.types.is_list_view(array.type),
        lambda array: "dictionary" in str(array.type),
    ],
)
def test_it_reaches_odd_encodings(is_odd):
    search = settings(SEEDED, max_examples=1000, phases=["generate"])
    assert is_odd(find(arrow.arrays(type="var * ?int64"), is_odd, settings=search))


def test_a_type_that_arrow_lacks_is_an_error_at_once():
    with pytest.raises(ValueError, match="complex"):
        arrow.arrays(type="var * complex128")


def test_it_does_not_import_awkward():
    code = "import sys, awkward_fuzz.arrow; assert 'awkward' not in sys.modules"
    subprocess.run([sys.executable, "-c", code], check=True)
