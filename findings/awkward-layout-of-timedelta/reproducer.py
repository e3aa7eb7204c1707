import datetime

import awkward as ak

a = ak.Array([1, 2])
result = ak.fill_none(a, datetime.timedelta(seconds=3))
