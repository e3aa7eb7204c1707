import tempfile

import awkward as ak
import numpy as np

path = tempfile.mkstemp()[1]
a = ak.Array(
    ak.contents.RecordArray(
        [
            ak.contents.EmptyArray(),
        ],
        ['x'],
        length=0,
    )
)
ak.to_feather(a, path, emptyarray_to=np.int8)
result = ak.from_feather(path)
expected = result

# The same values in another layout:
a = ak.Array(
    ak.contents.RecordArray(
        [
            ak.contents.IndexedArray(
                ak.index.Index64(np.array([], 'int64')),
                ak.contents.EmptyArray(),
            ),
        ],
        ['x'],
        length=0,
    )
)
ak.to_feather(a, path, emptyarray_to=np.int8)
result = ak.from_feather(path)


def types(x):
    if isinstance(x, (tuple, list, dict)):
        return [types(item) for item in (x.values() if isinstance(x, dict) else x)]
    return str(ak.type(x))


got, expected = types(result), types(expected)
assert got == expected, f'got {got}, expected {expected}'
