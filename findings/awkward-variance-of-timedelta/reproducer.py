import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.NumpyArray(np.array([], 'timedelta64[ps]'))
)
b = ak.Array(
    ak.contents.NumpyArray(np.array([], 'bool'))
)
result = ak.var(a, axis=0)
