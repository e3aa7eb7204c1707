import tempfile

import awkward as ak
import numpy as np

path = tempfile.mkstemp()[1]
a = ak.Array(
    ak.contents.RecordArray(
        [
            ak.contents.NumpyArray(np.array([False], 'bool')),
            ak.contents.ListOffsetArray(
                ak.index.Index64(np.array([0, 0], 'int64')),
                ak.contents.ListOffsetArray(
                    ak.index.Index64(np.array([0], 'int64')),
                    ak.contents.NumpyArray(
                        np.array(list(b''), 'uint8'),
                        parameters={'__array__': 'char'},
                    ),
                    parameters={'__array__': 'string'},
                ),
            ),
        ],
        ['x', 'y'],
        length=1,
    )
)
ak.to_parquet(a, path, data_page_size=1, parquet_dictionary_encoding=True)
result = ak.from_parquet(path)
