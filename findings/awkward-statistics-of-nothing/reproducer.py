import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.NumpyArray(np.array([], 'bool'))
)
b = ak.Array(
    ak.contents.NumpyArray(np.array([], 'bool'))
)
result = ak.corr(a, b, mask_identity=True)
