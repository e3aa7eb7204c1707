import tempfile

import awkward as ak

path = tempfile.mkstemp()[1]
a = ak.Array({'x': [1], 'y': ak.Array([[], ['a']])[:1]})
ak.to_parquet(a, path, data_page_size=1, parquet_dictionary_encoding=True)
result = ak.from_parquet(path)
