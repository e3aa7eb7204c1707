import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.BitMaskedArray(
        ak.index.IndexU8(np.array([1, 0], 'uint8')),
        ak.contents.NumpyArray(np.array([False, True, False, False, False, False, False, False, False, False, False], 'bool')),
        valid_when=True,
        length=10,
        lsb_order=True,
    )
)
b = ak.Array(
    ak.contents.NumpyArray(np.array([-10], 'int64'))
)
result = a[b]
expected = [False]
got, expected = str(ak.to_list(result)), str(ak.to_list(expected))
assert got == expected, f'got {got}, expected {expected}'
