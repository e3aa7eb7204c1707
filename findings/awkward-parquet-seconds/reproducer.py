import tempfile

import awkward as ak
import numpy as np

path = tempfile.mkstemp()[1]
a = ak.Array(
    ak.contents.NumpyArray(np.array([], 'datetime64[s]'))
)
ak.to_parquet(a, path)
result = ak.from_parquet(path)
parts = result if isinstance(result, (tuple, list)) else [result]
types = [str(ak.type(part).content) for part in parts]
assert 'datetime64[ms]' not in types, 'expected type datetime64[s]'
