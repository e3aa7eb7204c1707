import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.NumpyArray(np.array([], 'bool'))
)
b = ak.Array(
    ak.contents.NumpyArray(np.array([], 'bool'))
)
c = ak.Array(
    ak.contents.RegularArray(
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
        size=0,
        zeros_length=1,
    )
)
result = ak.where(a, b, c)
expected = [[]]
got, expected = str(ak.to_list(result)), str(ak.to_list(expected))
assert got == expected, f'got {got}, expected {expected}'
