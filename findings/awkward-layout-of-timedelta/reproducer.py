import datetime

import awkward as ak

gap = datetime.timedelta(seconds=3)
result = ak.fill_none([gap, None], gap)
assert result.tolist() == [gap, gap], result
