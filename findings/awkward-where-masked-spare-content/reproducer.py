import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ByteMaskedArray(
        ak.index.Index8(np.array([], 'int8')),
        ak.contents.NumpyArray(np.array([False], 'bool')),
        valid_when=True,
    )
)
b = ak.Array(
    ak.contents.NumpyArray(np.array([], 'bool'))
)
c = ak.Array(
    ak.contents.NumpyArray(np.array([], 'bool'))
)
result = ak.where(a, b, c)
