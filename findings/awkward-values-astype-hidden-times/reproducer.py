import awkward as ak
import numpy as np

a = ak.Array([[np.timedelta64(1, 'D')]])[:0]
result = ak.values_astype(a, 'timedelta64[m]')

# The same values in another layout:
a = ak.Array([[np.timedelta64(6405119470038039, 'D')]])[[]]
result = ak.values_astype(a, 'timedelta64[m]')
