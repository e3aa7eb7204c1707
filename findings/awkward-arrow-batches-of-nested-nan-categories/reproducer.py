import tempfile

import awkward as ak
import numpy as np

path = tempfile.mkstemp()[1]
a = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([0, 0], 'int64')),
        ak.contents.ListOffsetArray(
            ak.index.Index64(np.array([0, 1], 'int64')),
            ak.contents.NumpyArray(np.array([-np.nan], 'float64')),
        ),
        parameters={'__array__': 'categorical'},
    )
)
ak.to_feather(a, path, categorical_as_dictionary=True, extensionarray=False, chunksize=1)
result = ak.from_feather(path)
