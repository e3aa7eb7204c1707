import tempfile

import awkward as ak
import numpy as np

path = tempfile.mkstemp()[1]
a = ak.Array(
    ak.contents.IndexedArray(
        ak.index.Index64(np.array([0], 'int64')),
        ak.contents.RecordArray(
            [
                ak.contents.NumpyArray(np.array([False], 'bool')),
            ],
            None,
            length=1,
        ),
        parameters={'__array__': 'categorical'},
    )
)
ak.to_feather(a, path, categorical_as_dictionary=True)
result = ak.from_feather(path)
expected = [(False,)]
got, expected = str(ak.to_list(result)), str(expected)
assert got == expected, f'got {got}, expected {expected}'
