import tempfile

import awkward as ak

with tempfile.TemporaryDirectory() as folder:
    path = f"{folder}/a.parquet"
    ak.to_parquet(
        ak.str.to_categorical(ak.Array([['a'], ['b']])),
        path,
        row_group_size=1,
        categorical_as_dictionary=True,
        parquet_dictionary_encoding=True,
    )
    assert ak.from_parquet(path).to_list() == [["a"], ["b"]]
