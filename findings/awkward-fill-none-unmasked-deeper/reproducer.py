import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.UnmaskedArray(
        ak.contents.ListOffsetArray(
            ak.index.Index64(np.array([0, 1], 'int64')),
            ak.contents.IndexedOptionArray(
                ak.index.Index64(np.array([-1], 'int64')),
                ak.contents.NumpyArray(np.array([], 'bool')),
            ),
        ),
    )
)
result = ak.fill_none(a, 0, axis=0)
expected = [[None]]
got, expected = str(ak.to_list(result)), str(ak.to_list(expected))
assert got == expected, f'got {got}, expected {expected}'
