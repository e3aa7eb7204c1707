import tempfile

import awkward as ak
import numpy as np

path = tempfile.mkstemp()[1]
ak.to_parquet(ak.Array([np.datetime64(253402300800000, 'ms')]), path)
result = ak.from_parquet(path)
