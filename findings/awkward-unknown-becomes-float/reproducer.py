import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([], 'int64')),
        ak.contents.RecordArray([], [], length=0),
    )
)
b = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([], 'int64')),
        ak.contents.EmptyArray(),
    )
)
result = ak.with_field(a, b, 'x')
expected = result

# The same values in another layout:
a = ak.Array(
    ak.contents.ByteMaskedArray(
        ak.index.Index8(np.array([], 'int8')),
        ak.contents.RecordArray([], [], length=0),
        valid_when=True,
    )
)
b = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([], 'int64')),
        ak.contents.EmptyArray(),
    )
)
result = ak.with_field(a, b, 'x')


def types(x):
    if isinstance(x, (tuple, list, dict)):
        return [types(item) for item in (x.values() if isinstance(x, dict) else x)]
    return str(ak.type(x))


got, expected = types(result), types(expected)
assert got == expected, f'got {got}, expected {expected}'
