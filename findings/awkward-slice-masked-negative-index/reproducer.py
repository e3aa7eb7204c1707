import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ByteMaskedArray(
        ak.index.Index8(np.array([1, 0, 0, 0, 0, 0, 0, 0, 0, 0], 'int8')),
        ak.Array([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]).layout,
        valid_when=True,
    ),
)
got = a[ak.Array([-10])].tolist()
assert got == [1], got
