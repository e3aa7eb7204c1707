import datetime

import awkward as ak

a = ak.Array([{}, {}])
result = ak.with_field(a, datetime.datetime(1970, 1, 2), where='x')
