import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.NumpyArray(np.array([False], 'bool'))
)
result = ak.pad_none(a, 0, axis=0)
parts = result if isinstance(result, (tuple, list)) else [result]
types = [str(ak.type(part).content) for part in parts]
assert 'bool' not in types, 'expected type ?bool'
