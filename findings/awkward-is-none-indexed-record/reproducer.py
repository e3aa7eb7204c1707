import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RecordArray([], [], length=1)
)
result = ak.singletons(a)
expected = result

# The same values in another layout:
a = ak.Array(
    ak.contents.IndexedArray(
        ak.index.Index64(np.array([0], 'int64')),
        ak.contents.RecordArray([], [], length=1),
    )
)
result = ak.singletons(a)
got, expected = str(ak.to_list(result)), str(ak.to_list(expected))
assert got == expected, f'got {got}, expected {expected}'
