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
                ak.contents.ListOffsetArray(
                    ak.index.Index64(np.array([0], 'int64')),
                    ak.contents.NumpyArray(np.array([], 'bool')),
                ),
            ],
        ),
    )
)
result = ak.zip([a], depth_limit=1)
expected = []
got, expected = str(ak.to_list(result)), str(ak.to_list(expected))
assert got == expected, f'got {got}, expected {expected}'
