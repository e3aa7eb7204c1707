import tempfile

import awkward as ak
import numpy as np

path = tempfile.mkstemp()[1]
a = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([0, 2], 'int64')),
        ak.contents.ListOffsetArray(
            ak.index.Index64(np.array([0, 0, 1, 1], 'int64')),
            ak.contents.ListOffsetArray(
                ak.index.IndexU32(np.array([0, 0], 'uint32')),
                ak.contents.NumpyArray(np.array([], 'bool')),
            ),
        ),
    )
)
ak.to_parquet_row_groups(iter([a[:0], a[0:]]), path)
result = ak.from_parquet(path)
