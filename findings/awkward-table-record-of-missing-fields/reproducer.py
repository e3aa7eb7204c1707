import tempfile

import awkward as ak

path = tempfile.mkstemp()[1]
ak.to_feather(ak.Array({'x': ak.Array([1])[:0][[None]]})[[None, 0]], path)
got = ak.from_feather(path).tolist()
assert got == [None, {'x': None}], got
