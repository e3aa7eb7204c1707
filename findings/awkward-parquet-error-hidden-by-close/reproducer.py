import tempfile

import awkward as ak
import numpy as np
import pyarrow as pa

path = tempfile.mkstemp()[1]
a = ak.Array(np.array([2**62], 'datetime64[s]'))
try:
    ak.to_parquet_row_groups(iter([a[:0], a]), path)
except pa.ArrowInvalid as error:
    assert 'overflow' in str(error), error
