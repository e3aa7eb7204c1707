import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([0, -1, -1], 'int64')),
        ak.contents.RecordArray(
            [
                ak.contents.NumpyArray(np.array([False], 'bool')),
            ],
            ['x'],
            length=1,
        ),
    )
)
table = ak.to_arrow_table(a, extensionarray=False)
result = ak.from_arrow(table.to_batches(2) or table)
expected = result

# The same values in another layout:
a = ak.Array(
    ak.contents.ByteMaskedArray(
        ak.index.Index8(np.array([1, 0, 0], 'int8')),
        ak.contents.RecordArray(
            [
                ak.contents.NumpyArray(np.array([False, False, True], 'bool')),
            ],
            ['x'],
            length=3,
        ),
        valid_when=True,
    )
)
table = ak.to_arrow_table(a, extensionarray=False)
result = ak.from_arrow(table.to_batches(2) or table)
got, expected = str(ak.to_list(result)), str(ak.to_list(expected))
assert got == expected, f'got {got}, expected {expected}'
