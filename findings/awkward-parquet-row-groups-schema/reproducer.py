import tempfile

import awkward as ak
import numpy as np

path = tempfile.mkstemp()[1]
a = ak.unflatten(
    ak.contents.ListOffsetArray(
        ak.index.IndexU32(np.array([0, 2], 'uint32')),
        ak.Array([1, 2]).layout,
    ),
    [1],
)[[0, None]]
ak.to_parquet_row_groups(iter([a[:0], a[0:]]), path)
result = ak.from_parquet(path)
