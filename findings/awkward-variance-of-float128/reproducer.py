import awkward as ak
import numpy as np

a = ak.values_astype([[1.0]], 'float128')
got = ak.var(a, axis=1).tolist()
assert got == [np.longdouble(0.0)], got
