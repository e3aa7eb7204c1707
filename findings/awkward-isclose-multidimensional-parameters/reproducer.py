import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.NumpyArray(np.zeros((2, 0), 'int64'), parameters={'__doc__': 'it\'s "é"'}),
)
b = ak.Array(
    ak.contents.NumpyArray(np.zeros((2, 0), 'int64'), parameters={'__doc__': 'it\'s "é"'}),
)
result = ak.isclose(a, b)
assert str(result.type).count('"__doc__":') > 0, result.type
