import awkward as ak
import numpy as np

a = ak.Array([[b'a'], np.datetime64(2, 'm')])
result = ak.enforce_type(a, 'union[var * timedelta64[ns], datetime64[m], var * bytes, bytes]')

# The same values in another layout:
a = ak.concatenate([ak.unflatten(ak.Array({'x': [b'a']})[[0]].x, [1]), [np.datetime64(2, 'm')]])
result = ak.enforce_type(a, 'union[var * timedelta64[ns], datetime64[m], var * bytes, bytes]')
