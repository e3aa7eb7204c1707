import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.NumpyArray(np.array([], 'bool'))
)
result = a.show(stream=None, limit_cols=5, all=True)
