import tempfile

import awkward as ak

path = tempfile.mkstemp()[1]
ak.to_feather(ak.Array([1, 2]), path, compression='uncompressed')
result = ak.from_feather(path)
expected = ak.copy(result).tolist()
ak.to_feather(result, path, compression='uncompressed')
got = ak.from_feather(path).tolist()
assert got == expected, f'got {got}, expected {expected}'
