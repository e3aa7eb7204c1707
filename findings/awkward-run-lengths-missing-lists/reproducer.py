import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([-1], 'int64')),
        ak.contents.ListOffsetArray(
            ak.index.Index64(np.array([0], 'int64')),
            ak.contents.NumpyArray(np.array([], 'bool')),
        ),
    )
)
result = ak.run_lengths(a)
expected = [None]
got, expected = str(ak.to_list(result)), str(ak.to_list(expected))
assert got == expected, f'got {got}, expected {expected}'
