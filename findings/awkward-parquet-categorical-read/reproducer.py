import tempfile

import awkward as ak
import pyarrow as pa

path = tempfile.mkstemp()[1]
a = ak.from_arrow(pa.array([1, 2]).dictionary_encode())
ak.to_parquet(a, path, categorical_as_dictionary=True)
result = ak.from_parquet(path)
