import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.UnionArray(
        ak.index.Index8(np.array([0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0], 'int8')),
        ak.index.IndexU32(np.array([0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0], 'uint32')),
        [
            ak.contents.IndexedOptionArray(
                ak.index.Index64(np.array([-1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1], 'int64')),
                ak.contents.NumpyArray(np.array([], 'bool')),
            ),
            ak.contents.IndexedOptionArray(
                ak.index.Index64(np.array([], 'int64')),
                ak.contents.NumpyArray(np.array([], 'int64')),
            ),
        ],
    )
)
result = ak.flatten(a, axis=0)
