import tempfile

import awkward as ak
import numpy as np

path = tempfile.mkstemp()[1]
a = ak.Array(
    ak.contents.EmptyArray()
)
ak.to_parquet(a, path)
result = ak.from_parquet(path)
