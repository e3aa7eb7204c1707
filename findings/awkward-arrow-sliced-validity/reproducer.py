import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([0, 0, -1], 'int64')),
        ak.contents.NumpyArray(np.array([False], 'bool')),
    )
)
table = ak.to_arrow_table(a)
result = ak.from_arrow(table.to_batches(2) or table)
expected = [False, False, None]
got, expected = str(ak.to_list(result)), str(ak.to_list(expected))
assert got == expected, f'got {got}, expected {expected}'
