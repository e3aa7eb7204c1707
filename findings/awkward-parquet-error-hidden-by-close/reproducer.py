import tempfile

import awkward as ak
import numpy as np

path = tempfile.mkstemp()[1]
a = ak.Array(
    ak.contents.IndexedArray(
        ak.index.Index64(np.array([0], 'int64')),
        ak.contents.ListOffsetArray(
            ak.index.Index64(np.array([0, 0], 'int64')),
            ak.contents.NumpyArray(np.array([], 'bool')),
        ),
        parameters={'__array__': 'categorical'},
    )
)
ak.to_parquet_row_groups(iter([a[:0], a[0:]]), path, categorical_as_dictionary=True)
result = ak.from_parquet(path)
