import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([], 'int64')),
        ak.contents.EmptyArray(),
    )
)
result = ak.flatten(a, axis=0)
expected = result

# The same values in another layout:
a = ak.Array(
    ak.contents.UnmaskedArray(
        ak.contents.EmptyArray(),
    )
)
result = ak.flatten(a, axis=0)


def types(x):
    if isinstance(x, (tuple, list, dict)):
        return [types(item) for item in (x.values() if isinstance(x, dict) else x)]
    return str(ak.type(x))


got, expected = types(result), types(expected)
assert got == expected, f'got {got}, expected {expected}'
