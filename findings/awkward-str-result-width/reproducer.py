import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0], 'int64')),
        ak.contents.NumpyArray(
            np.array(list(b''), 'uint8'),
            parameters={'__array__': 'char'},
        ),
        parameters={'__array__': 'string'},
    )
)
result = ak.str.count_substring(a, 'a')
expected = result

# The same values in another layout:
a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index32(np.array([0], 'int32')),
        ak.contents.NumpyArray(
            np.array(list(b''), 'uint8'),
            parameters={'__array__': 'char'},
        ),
        parameters={'__array__': 'string'},
    )
)
result = ak.str.count_substring(a, 'a')


def types(x):
    if isinstance(x, (tuple, list, dict)):
        return [types(item) for item in (x.values() if isinstance(x, dict) else x)]
    return str(ak.type(x))


got, expected = types(result), types(expected)
assert got == expected, f'got {got}, expected {expected}'
