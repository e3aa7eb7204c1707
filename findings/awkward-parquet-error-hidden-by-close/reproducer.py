import tempfile

import awkward as ak
import numpy as np
import pyarrow as pa

path = tempfile.mkstemp()[1]
a = ak.Array({'x': np.array([2**62], 'datetime64[s]'), 'y': [False]})
try:
    ak.to_parquet(a, path)
except pa.ArrowInvalid as error:
    assert 'overflow' in str(error), error
