import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.UnmaskedArray(
        ak.contents.NumpyArray(np.array([], 'bool')),
    )
)
result = ak.sort(a)
parts = result if isinstance(result, (tuple, list)) else [result]
types = [str(ak.type(part).content) for part in parts]
assert 'bool' not in types, 'expected type ?bool'
