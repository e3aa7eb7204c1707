"""The same work done with hypothesis-awkward, for the benchmarks to compare with.

Prints one JSON object. Rates are per CPU second, without the imports.
"""

import json
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import awkward as ak
import hypothesis_awkward.strategies as st_ak
from hypothesis import HealthCheck, Phase, given, seed, settings
from hypothesis_awkward.util import content_size, iter_contents


def rate(test: Callable[[ak.Array], Any], examples: int, *, allow_virtual: bool = False) -> float:
    calls = 0

    @seed(0)
    @settings(
        max_examples=examples,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    @given(st_ak.constructors.arrays(allow_virtual=allow_virtual))
    def run(array: ak.Array) -> None:
        nonlocal calls
        calls += 1
        # Only the speed is of interest, so a refusal or a bug must not end the run.
        with suppress(Exception):
            test(array)

    start = time.process_time()
    run()
    return calls / (time.process_time() - start)


def generate() -> dict[str, float]:
    arrays: list[ak.Array] = []
    arrays_per_second = rate(arrays.append, 3000)
    nodes = sum(
        len(list(iter_contents(array, string_as_leaf=False, bytestring_as_leaf=False)))
        for array in arrays
    )
    return {
        "rate": arrays_per_second,
        "nodes": nodes / len(arrays),
        "scalars": sum(map(content_size, arrays)) / len(arrays),
    }


def arrow_round_trip(array: ak.Array) -> Any:
    return ak.array_equal(array, ak.from_arrow(ak.to_arrow(array)), equal_nan=True)


def parquet_round_trip(array: ak.Array) -> Any:
    path = "memory://peer.parquet"
    ak.to_parquet(array, path)
    return ak.array_equal(array, ak.from_parquet(path), equal_nan=True)


TESTS: dict[str, Callable[[ak.Array], Any]] = {
    "awkward_flatten": lambda array: ak.flatten(array, axis=None),
    "roundtrip_arrow": arrow_round_trip,
    "roundtrip_parquet": parquet_round_trip,
}

if __name__ == "__main__":
    name = sys.argv[1]
    if name == "generate":
        print(json.dumps(generate()))
    else:
        # As on our side, only the test of Awkward itself has virtual arrays, which are the default.
        has_virtual = name.startswith("awkward_")
        print(json.dumps({"rate": rate(TESTS[name], 1500, allow_virtual=has_virtual)}))
