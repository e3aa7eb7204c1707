import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.NumpyArray(np.array([], 'bool'))
)
b = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([0], 'int64')),
        ak.contents.NumpyArray(np.array([True], 'bool')),
    )
)
try:
    ak.unflatten(a, b)
except ValueError as error:
    assert 'does not fit' in str(error), error
