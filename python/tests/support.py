from collections.abc import Callable, Iterator
from random import Random
from typing import Any, TypeVar

from hypothesis import HealthCheck, Phase, find, given, seed, settings
from hypothesis import strategies as st

T = TypeVar("T")
QUIET = settings(database=None, deadline=None, suppress_health_check=list(HealthCheck))


def examples(strategy: st.SearchStrategy[T], count: int = 300) -> list[T]:
    drawn = []

    @seed(0)
    @settings(QUIET, max_examples=count, phases=[Phase.generate])
    @given(strategy)
    def collect(example: T) -> None:
        drawn.append(example)

    collect()
    assert len(drawn) == count
    return drawn


def smallest(strategy: st.SearchStrategy[T], holds: Callable[[T], Any], number: int = 0) -> T:
    return find(strategy, holds, settings=settings(QUIET, max_examples=5000), random=Random(number))


def nodes(layout: Any) -> Iterator[Any]:
    yield layout
    if layout.is_record or layout.is_union:
        for content in layout.contents:
            yield from nodes(content)
    elif not layout.is_numpy and not layout.is_unknown:
        yield from nodes(layout.content)


def kinds(layout: Any) -> list[str]:
    return [type(node).__name__ for node in nodes(layout)]


def number_dtypes(layout: Any) -> set[str]:
    leaves = [node for node in nodes(layout) if node.is_numpy]
    return {str(leaf.dtype) for leaf in leaves if leaf.parameter("__array__") is None}
