import tempfile

import awkward as ak
import numpy as np

path = tempfile.mkstemp()[1]
a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0, 0], 'int64')),
        ak.contents.IndexedArray(
            ak.index.Index64(np.array([], 'int64')),
            ak.contents.ListOffsetArray(
                ak.index.Index64(np.array([0, 0], 'int64')),
                ak.contents.NumpyArray(
                    np.array(list(b''), 'uint8'),
                    parameters={'__array__': 'byte'},
                ),
                parameters={'__array__': 'bytestring'},
            ),
            parameters={'__array__': 'categorical'},
        ),
    )
)
ak.to_parquet(a, path, categorical_as_dictionary=True)
result = ak.from_parquet(path)
