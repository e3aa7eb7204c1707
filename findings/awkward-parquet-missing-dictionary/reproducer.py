import tempfile

import awkward as ak
import numpy as np

path = tempfile.mkstemp()[1]
a = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([-1], 'int64')),
        ak.contents.NumpyArray(np.array([False], 'bool')),
        parameters={'__array__': 'categorical'},
    )
)
ak.to_parquet(a, path, categorical_as_dictionary=True)
result = ak.from_parquet(path)
