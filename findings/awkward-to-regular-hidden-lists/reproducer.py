import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RecordArray(
        [
            ak.contents.ListOffsetArray(
                ak.index.Index64(np.array([0, 2], 'int64')),
                ak.contents.BitMaskedArray(
                    ak.index.IndexU8(np.array([1], 'uint8')),
                    ak.contents.ListOffsetArray(
                        ak.index.Index64(np.array([0, 0, 1], 'int64')),
                        ak.contents.NumpyArray(np.array([False], 'bool')),
                    ),
                    valid_when=True,
                    length=2,
                    lsb_order=True,
                ),
            ),
            ak.contents.ListOffsetArray(
                ak.index.Index64(np.array([0, 0], 'int64')),
                ak.contents.NumpyArray(np.array([], 'bool')),
            ),
        ],
        ['y', 'x'],
        length=1,
    )
)
result = ak.to_regular(a, axis=-1)
