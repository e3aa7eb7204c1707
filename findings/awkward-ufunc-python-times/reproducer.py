import datetime

import awkward as ak
import numpy as np

a = ak.Array(np.array([1, 2], 'datetime64[us]'))
result = a != datetime.datetime(1970, 1, 1)
