import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RecordArray(
        [
            ak.contents.ListOffsetArray(
                ak.index.Index64(np.array([0, 0], 'int64')),
                ak.contents.ListOffsetArray(
                    ak.index.Index64(np.array([0], 'int64')),
                    ak.contents.NumpyArray(np.array([], 'bool')),
                ),
            ),
        ],
        ['x'],
        length=1,
    )
)
result = a[..., 0]
