import tempfile

import awkward as ak
import numpy as np

path = tempfile.mkstemp()[1]
a = ak.Array(
    ak.contents.RegularArray(
        ak.contents.NumpyArray(np.array([], 'bool')),
        size=0,
        zeros_length=1,
    )
)
ak.to_parquet(a, path)
result = ak.from_parquet(path)
