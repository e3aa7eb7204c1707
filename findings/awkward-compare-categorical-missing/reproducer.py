import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([-1], 'int64')),
        ak.contents.NumpyArray(np.array([], 'bool')),
        parameters={'__array__': 'categorical'},
    )
)
b = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([-1], 'int64')),
        ak.contents.NumpyArray(np.array([], 'bool')),
        parameters={'__array__': 'categorical'},
    )
)
result = a == b
expected = result

# The same values in another layout:
a = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([-2], 'int64')),
        ak.contents.NumpyArray(np.array([], 'bool')),
        parameters={'__array__': 'categorical'},
    )
)
b = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([-1], 'int64')),
        ak.contents.NumpyArray(np.array([], 'bool')),
        parameters={'__array__': 'categorical'},
    )
)
result = a == b
got, expected = str(ak.to_list(result)), str(ak.to_list(expected))
assert got == expected, f'got {got}, expected {expected}'
