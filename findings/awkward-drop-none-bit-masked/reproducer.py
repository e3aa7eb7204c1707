import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListArray(
        ak.index.Index64(np.array([], 'int64')),
        ak.index.Index64(np.array([], 'int64')),
        ak.contents.BitMaskedArray(
            ak.index.IndexU8(np.array([], 'uint8')),
            ak.contents.NumpyArray(np.array([], 'bool')),
            valid_when=True,
            length=0,
            lsb_order=True,
        ),
    )
)
result = ak.drop_none(a)
