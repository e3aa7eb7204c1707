from collections.abc import Callable
from typing import Any

import awkward as ak
import pytest
from awkward_fuzz import arrays, contents
from support import kinds, nodes, number_dtypes, smallest


@pytest.mark.parametrize("number", range(3))
@pytest.mark.parametrize(
    ("goal", "fewest"),
    [
        (lambda node: node.is_union, 3),
        (lambda node: isinstance(node, ak.contents.ListOffsetArray) and node.offsets[0] > 0, 2),
        (lambda node: node.is_list and node.content.is_record and any(node.to_list()), 2),
    ],
)
def test_to_the_fewest_nodes(goal: Callable[[Any], bool], fewest: int, number: int) -> None:
    layout = smallest(contents(), lambda layout: any(map(goal, nodes(layout))), number)
    assert len(kinds(layout)) == fewest


def test_anything_to_the_simplest() -> None:
    assert str(smallest(arrays(), lambda _: True).type) == "0 * bool"


def test_a_typed_array_to_one_item() -> None:
    array = smallest(arrays(type="var * int8"), lambda array: ak.any(array < 0))
    assert [len(row) for row in array] == [1]


def test_every_step_obeys_the_options() -> None:
    def holds(layout: Any) -> bool:
        assert layout.length >= 2 and number_dtypes(layout) <= {"float32"}
        assert all(len(node.fields) >= 2 for node in nodes(layout) if node.is_record)
        assert ak.validity_error(layout) == ""
        return len(kinds(layout)) > 5

    strategy = contents(dtypes=["float32"], min_length=2, min_record_fields=2)
    for number in range(3):
        assert len(kinds(smallest(strategy, holds, number))) > 5
