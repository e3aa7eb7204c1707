import datetime

import awkward as ak
import numpy as np

a = ak.Array(np.array([60], 'datetime64[s]'))
assert (a > datetime.datetime(1970, 1, 1)).to_list() == [True]
assert (a - datetime.timedelta(minutes=1) == datetime.date(1970, 1, 1)).to_list() == [True]
