import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.NumpyArray(np.array([], 'datetime64[ns]'))
)
result = ak.max(a)
