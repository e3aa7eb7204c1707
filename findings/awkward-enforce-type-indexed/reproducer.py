import awkward as ak
import numpy as np

a = ak.Array({'x': ak.Array({'x': np.array([1, 2], 'timedelta64[ns]')})[[0, 1]].x})
result = ak.enforce_type(a, '{x: ?timedelta64[ns]}')
