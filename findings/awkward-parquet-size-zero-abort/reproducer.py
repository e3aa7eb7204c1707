import tempfile

import awkward as ak
import numpy as np

path = tempfile.mkstemp()[1]
a = ak.Array(
    ak.contents.RegularArray(
        ak.contents.ListOffsetArray(
            ak.index.Index64(np.array([0], 'int64')),
            ak.contents.NumpyArray(
                np.array(list(b''), 'uint8'),
                parameters={'__array__': 'char'},
            ),
            parameters={'__array__': 'string'},
        ),
        size=0,
        zeros_length=2,
    )
)
ak.to_parquet_row_groups(iter([a[:0], a[0:]]), path)
result = ak.from_parquet(path)
