import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RecordArray(
        [
            ak.contents.NumpyArray(np.array([False], 'bool')),
        ],
        ['\x00'],
        length=1,
    )
)
builder = ak.ArrayBuilder(**dict({}))
for row in a.tolist():
    builder.append(row)
result = builder.snapshot()
expected = [{'\x00': False}]
got, expected = str(ak.to_list(result)), str(ak.to_list(expected))
assert got == expected, f'got {got}, expected {expected}'
