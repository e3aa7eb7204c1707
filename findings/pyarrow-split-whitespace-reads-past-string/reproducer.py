import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0, 1, 2], 'int64')),
        ak.contents.ListOffsetArray(
            ak.index.Index64(np.array([0, 1, 2], 'int64')),
            ak.contents.NumpyArray(
                np.array(list(b' a'), 'uint8'),
                parameters={'__array__': 'char'},
            ),
            parameters={'__array__': 'string'},
        ),
    )
)
result = ak.str.split_whitespace(a)
expected = result

# The same values in another layout:
a = ak.Array(
    ak.contents.ListArray(
        ak.index.Index64(np.array([0, 2], 'int64')),
        ak.index.Index64(np.array([1, 3], 'int64')),
        ak.contents.ListOffsetArray(
            ak.index.Index64(np.array([0, 1, 2, 3], 'int64')),
            ak.contents.NumpyArray(
                np.array(list(b' \xffa'), 'uint8'),
                parameters={'__array__': 'char'},
            ),
            parameters={'__array__': 'string'},
        ),
    )
)
result = ak.str.split_whitespace(a)
got, expected = str(ak.to_list(result)), str(ak.to_list(expected))
assert got == expected, f'got {got}, expected {expected}'
