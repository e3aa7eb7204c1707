import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.BitMaskedArray(
        ak.index.IndexU8(np.array([], 'uint8')),
        ak.contents.RegularArray(
            ak.contents.NumpyArray(np.array([False], 'bool')),
            size=1,
        ),
        valid_when=True,
        length=0,
        lsb_order=True,
    )
)
arrow = ak.to_arrow(a)
result = ak.from_arrow(arrow)
expected = []
got, expected = str(ak.to_list(result)), str(ak.to_list(expected))
assert got == expected, f'got {got}, expected {expected}'
