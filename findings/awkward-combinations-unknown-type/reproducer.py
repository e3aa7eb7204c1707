import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0], 'int64')),
        ak.contents.ListOffsetArray(
            ak.index.Index64(np.array([0], 'int64')),
            ak.contents.RecordArray(
                [
                    ak.contents.EmptyArray(),
                    ak.contents.ListOffsetArray(
                        ak.index.Index64(np.array([0], 'int64')),
                        ak.contents.NumpyArray(np.array([], 'bool')),
                    ),
                ],
                ['x', 'y'],
                length=0,
            ),
        ),
    )
)
result = ak.combinations(a, 1, axis=-1)
expected = result

# The same values in another layout:
a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0], 'int64')),
        ak.contents.ListArray(
            ak.index.Index64(np.array([], 'int64')),
            ak.index.Index64(np.array([], 'int64')),
            ak.contents.RecordArray(
                [
                    ak.contents.IndexedArray(
                        ak.index.Index64(np.array([], 'int64')),
                        ak.contents.EmptyArray(),
                    ),
                    ak.contents.ListOffsetArray(
                        ak.index.Index64(np.array([0], 'int64')),
                        ak.contents.NumpyArray(np.array([], 'bool')),
                    ),
                ],
                ['x', 'y'],
                length=0,
            ),
        ),
    )
)
result = ak.combinations(a, 1, axis=-1)


def types(x):
    if isinstance(x, (tuple, list, dict)):
        return [types(item) for item in (x.values() if isinstance(x, dict) else x)]
    return str(ak.type(x))


got, expected = types(result), types(expected)
assert got == expected, f'got {got}, expected {expected}'
