import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.BitMaskedArray(
        ak.index.IndexU8(np.array([1], 'uint8')),
        ak.contents.ListOffsetArray(
            ak.index.Index64(np.array([0, 0], 'int64')),
            ak.contents.NumpyArray(np.array([], 'bool')),
        ),
        valid_when=True,
        length=1,
        lsb_order=True,
    )
)
result = ak.pad_none(a, 0)
expected = [[]]
got, expected = str(ak.to_list(result)), str(ak.to_list(expected))
assert got == expected, f'got {got}, expected {expected}'
