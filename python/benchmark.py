"""Examples per CPU second under @given, and shrinking, beside hypothesis-awkward in the same run."""

import statistics
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any

import awkward as ak
import awkward_fuzz.strategies as ours
import hypothesis_awkward.strategies as theirs
from hypothesis import HealthCheck, Phase, given, seed, settings

EXAMPLES = 2000
SHRINKS = 10
PACKAGES = {"hypothesis-awkward": theirs, "awkward-fuzz": ours}


def nodes(layout: Any) -> Iterator[Any]:
    yield layout
    if layout.is_record or layout.is_union:
        for content in layout.contents:
            yield from nodes(content)
    elif not layout.is_numpy and not layout.is_unknown:
        yield from nodes(layout.content)


GOALS: dict[str, Callable[[Any], Any]] = {
    "a union": lambda node: node.is_union,
    "offsets that start above 0": lambda node: (
        isinstance(node, ak.contents.ListOffsetArray) and node.offsets[0] > 0
    ),
    "a non-empty list of records": lambda node: (
        node.is_list and node.content.is_record and any(ak.materialize(node).to_list())
    ),
}


def run(package: Any, test: Callable[[ak.Array], None], number: int) -> float:
    """Gives the CPU seconds that it took."""

    @seed(number)
    @settings(
        max_examples=EXAMPLES,
        database=None,
        deadline=None,
        phases=[Phase.generate, Phase.shrink],
        suppress_health_check=list(HealthCheck),
    )
    @given(package.constructors.arrays())
    def wrapped(array: ak.Array) -> None:
        test(array)

    start = time.process_time()
    with suppress(AssertionError):
        wrapped()
    return time.process_time() - start


def shrink(package: Any, goal: Callable[[Any], Any], number: int) -> tuple[float, int]:
    """The CPU seconds to find and shrink an array with such a node, and the nodes left."""
    found = []

    def test(array: ak.Array) -> None:
        if any(map(goal, nodes(array.layout))):
            found.append(array)
            raise AssertionError

    return run(package, test, number), len(list(nodes(found[-1].layout)))


def main() -> None:
    print(f"{'':20}{'examples/s':>11}{'ratio':>7}{'nodes':>7}{'forms':>7}")
    rates: list[float] = []
    for name, package in PACKAGES.items():
        arrays: list[ak.Array] = []
        seconds = run(package, arrays.append, 0)
        rates.append(len(arrays) / seconds)
        size = statistics.mean(len(list(nodes(array.layout))) for array in arrays)
        forms = len({array.layout.form.to_json() for array in arrays})
        print(f"{name:20}{rates[-1]:11.0f}{rates[-1] / rates[0]:7.1f}{size:7.1f}{forms:7}")
    for title, goal in GOALS.items():
        print(f"\nshrinking to {title}, {SHRINKS} seeds")
        for name, package in PACKAGES.items():
            times, sizes = zip(*(shrink(package, goal, at) for at in range(SHRINKS)), strict=True)
            print(f"{name:20}median {statistics.median(times):4.1f} s, nodes left {sorted(sizes)}")


if __name__ == "__main__":
    main()
