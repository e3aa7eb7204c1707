import awkward as ak
import numpy as np

a = ak.Array({'x': np.zeros((2, 0), 'int64')})
b = ak.Array([10, 20])
result = ak.isclose(a, b)
