import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RecordArray(
        [
            ak.contents.RecordArray(
                [
                    ak.contents.NumpyArray(np.array([False], 'bool')),
                    ak.contents.NumpyArray(np.array([False], 'bool')),
                ],
                None,
                length=1,
            ),
        ],
        None,
        length=1,
    )
)
builder = ak.ArrayBuilder(**dict({}))
for row in a.tolist():
    builder.append(row)
result = builder.snapshot()
