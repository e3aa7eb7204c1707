import tempfile

import awkward as ak
import numpy as np

path = tempfile.mkstemp()[1]
a = ak.Array(
    ak.contents.NumpyArray(np.array([1], 'int64'))
)
ak.to_feather(a, path, compression='uncompressed')
result = ak.from_feather(path)
expected = ak.copy(result)

a = result
ak.to_feather(a, path, compression='uncompressed')
result = ak.from_feather(path)
got, expected = str(ak.to_list(result)), str(ak.to_list(expected))
assert got == expected, f'got {got}, expected {expected}'
