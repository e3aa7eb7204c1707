import awkward as ak
import numpy as np

a = ak.Array(np.array([1, 2], 'timedelta64[ps]'))
result = ak.var(a, axis=0)
