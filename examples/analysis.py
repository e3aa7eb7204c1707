"""A selection with a bug that its own test misses. This finds it:

awkward-fuzz check --function examples/analysis.py:select --type 'var * {pt: float64, eta: float64}'
"""

import awkward as ak
import numpy as np
from numpy.typing import NDArray


def buffers(muons: ak.Array) -> tuple[NDArray[np.int64], NDArray[np.float64]]:
    """The offsets and the momenta, as a compiled loop would take them."""
    layout = muons.layout.project() if muons.layout.is_indexed else muons.layout
    lists = layout.to_ListOffsetArray64()
    return np.asarray(lists.offsets.data), ak.to_numpy(lists.content["pt"])


def select(muons: ak.Array) -> list[int]:
    """The events that have a hard muon."""
    offsets, pt = buffers(muons)
    # The bug: the content may start with muons of no event, as it does after a slice.
    events = np.split(pt, np.cumsum(np.diff(offsets)))[:-1]
    return [number for number, event in enumerate(events) if any(event > 20)]


def mended_select(muons: ak.Array) -> list[int]:
    """The same, by the offsets themselves."""
    offsets, pt = buffers(muons)
    events = np.split(pt, offsets)[1:-1]
    return [number for number, event in enumerate(events) if any(event > 20)]


if __name__ == "__main__":
    sample = ak.Array([[{"pt": 5.0, "eta": 2.0}], [], [{"pt": 25.0, "eta": 0.1}]])
    assert select(sample) == mended_select(sample) == [2]
