import tempfile

import awkward as ak

path = tempfile.mkstemp()[1]
a = ak.unflatten(ak.str.to_categorical([b'a'])[:0], [0])
ak.to_parquet(a, path, categorical_as_dictionary=True)
result = ak.from_parquet(path)
