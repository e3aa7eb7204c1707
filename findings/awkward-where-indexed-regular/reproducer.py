import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0], 'int64')),
        ak.contents.NumpyArray(np.array([], 'bool')),
    )
)
b = ak.Array(
    ak.contents.NumpyArray(np.array([], 'bool'))
)
c = ak.Array(
    ak.contents.UnionArray(
        ak.index.Index8(np.array([], 'int8')),
        ak.index.Index64(np.array([], 'int64')),
        [
            ak.contents.NumpyArray(np.array([], 'bool')),
            ak.contents.ListOffsetArray(
                ak.index.Index64(np.array([0], 'int64')),
                ak.contents.RegularArray(
                    ak.contents.NumpyArray(np.array([], 'bool')),
                    size=0,
                    zeros_length=0,
                ),
            ),
        ],
    )
)
result = ak.where(a, b, c)
expected = result

# The same values in another layout:
a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0], 'int64')),
        ak.contents.NumpyArray(np.array([], 'bool')),
    )
)
b = ak.Array(
    ak.contents.NumpyArray(np.array([], 'bool'))
)
c = ak.Array(
    ak.contents.UnionArray(
        ak.index.Index8(np.array([], 'int8')),
        ak.index.Index64(np.array([], 'int64')),
        [
            ak.contents.NumpyArray(np.array([], 'bool')),
            ak.contents.ListOffsetArray(
                ak.index.Index64(np.array([0], 'int64')),
                ak.contents.IndexedArray(
                    ak.index.Index64(np.array([], 'int64')),
                    ak.contents.RegularArray(
                        ak.contents.NumpyArray(np.array([], 'bool')),
                        size=0,
                        zeros_length=0,
                    ),
                ),
            ),
        ],
    )
)
result = ak.where(a, b, c)


def types(x):
    if isinstance(x, (tuple, list, dict)):
        return [types(item) for item in (x.values() if isinstance(x, dict) else x)]
    return str(ak.type(x))


got, expected = types(result), types(expected)
assert got == expected, f'got {got}, expected {expected}'
