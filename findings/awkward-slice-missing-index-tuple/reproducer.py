import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RecordArray(
        [
            ak.contents.ListOffsetArray(
                ak.index.Index64(np.array([0], 'int64')),
                ak.contents.NumpyArray(np.array([], 'bool')),
            ),
        ],
        None,
        length=0,
    )
)
b = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([], 'int64')),
        ak.contents.NumpyArray(np.array([], 'bool')),
    )
)
result = a[:, b]
