import tempfile

import awkward as ak
import numpy as np

path = tempfile.mkstemp()[1]
ak.to_parquet(ak.Array(np.array([1, 2], 'datetime64[s]')), path)
assert str(ak.from_parquet(path).type.content) == 'datetime64[s]'
