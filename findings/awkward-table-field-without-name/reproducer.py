import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RecordArray(
        [
            ak.contents.IndexedOptionArray(
                ak.index.Index64(np.array([-1], 'int64')),
                ak.contents.NumpyArray(np.array([], 'bool')),
            ),
        ],
        [''],
        length=1,
    )
)
table = ak.to_arrow_table(a)
result = ak.from_arrow(table)
expected = [{'': None}]
got, expected = str(ak.to_list(result)), str(ak.to_list(expected))
assert got == expected, f'got {got}, expected {expected}'
