import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0], 'int64')),
        ak.contents.UnionArray(
            ak.index.Index8(np.array([], 'int8')),
            ak.index.Index64(np.array([], 'int64')),
            [
                ak.contents.NumpyArray(np.array([], 'bool')),
                ak.contents.NumpyArray(np.array([], 'int64')),
            ],
        ),
    )
)
b = ak.Array(
    ak.contents.UnionArray(
        ak.index.Index8(np.array([], 'int8')),
        ak.index.Index64(np.array([], 'int64')),
        [
            ak.contents.ListOffsetArray(
                ak.index.Index64(np.array([0], 'int64')),
                ak.contents.NumpyArray(np.array([], 'bool')),
            ),
            ak.contents.ListOffsetArray(
                ak.index.Index64(np.array([0], 'int64')),
                ak.contents.NumpyArray(np.array([], 'int64')),
            ),
        ],
    )
)
c = ak.Array(
    ak.contents.NumpyArray(np.array([], 'bool'))
)
result = ak.concatenate([a, b, c], axis=0)
