import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.BitMaskedArray(
        ak.index.IndexU8(np.array([5], 'uint8')),
        ak.contents.ListOffsetArray(
            ak.index.Index64(np.array([0, 7, 8, 14], 'int64')),
            ak.contents.NumpyArray(np.array([False, False, False, False, False, False, False, False, False, False, False, False, False, False], 'bool')),
        ),
        valid_when=True,
        length=3,
        lsb_order=True,
    )
)
b = ak.Array(
    ak.contents.NumpyArray(np.array([1, 3, 1, 2, 1, 1, 1, 1, 2], 'int64'))
)
result = ak.unflatten(a, b, axis=1)
