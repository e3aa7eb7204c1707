import tempfile

import awkward as ak

path = tempfile.mkstemp()[1]
a = ak.str.to_categorical(['a', None])
ak.to_parquet(a, path, categorical_as_dictionary=True)
assert ak.from_parquet(path).to_list() == ['a', None]
