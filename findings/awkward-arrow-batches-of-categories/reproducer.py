import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.IndexedArray(
        ak.index.Index64(np.array([0, 0, 0], 'int64')),
        ak.contents.NumpyArray(np.array([False], 'bool')),
        parameters={'__array__': 'categorical'},
    )
)
table = ak.to_arrow_table(a, categorical_as_dictionary=True)
result = ak.from_arrow(table.to_batches(2) or table)
