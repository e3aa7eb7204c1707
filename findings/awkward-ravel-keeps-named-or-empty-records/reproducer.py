import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([0], 'int64')),
        ak.contents.RecordArray([], [], length=1),
    )
)
result = ak.ravel(a)
expected = []
got, expected = str(ak.to_list(result)), str(ak.to_list(expected))
assert got == expected, f'got {got}, expected {expected}'
