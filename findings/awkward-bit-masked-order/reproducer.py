import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.BitMaskedArray(
        ak.index.IndexU8(np.array([128], 'uint8')),
        ak.contents.NumpyArray(np.array([False], 'bool')),
        valid_when=True,
        length=1,
        lsb_order=True,
    )
)
result = a.layout.to_BitMaskedArray(False, False)
expected = [None]
got, expected = str(ak.to_list(result)), str(ak.to_list(expected))
assert got == expected, f'got {got}, expected {expected}'
