import tempfile

import awkward as ak

path = tempfile.mkstemp()[1]
ak.to_feather(ak.concatenate([['a'], [2, 3]])[[0, 0, 0, 2, 1]], path, chunksize=3)
got = ak.from_feather(path).tolist()
assert got == ['a', 'a', 'a', 3, 2], got
