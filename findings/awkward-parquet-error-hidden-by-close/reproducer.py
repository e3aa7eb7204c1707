import tempfile

import awkward as ak
import numpy as np
import pyarrow as pa

path = tempfile.mkstemp()[1]
try:
    ak.to_parquet(ak.Array({'x': np.array([2 ** 62], 'datetime64[s]'), 'y': [False]}), path)
except pa.ArrowInvalid as error:
    assert 'overflow' in str(error), error
