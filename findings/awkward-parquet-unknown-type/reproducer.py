import tempfile

import awkward as ak

path = tempfile.mkstemp()[1]
a = ak.Array([])
ak.to_parquet(a, path)
result = ak.from_parquet(path)
