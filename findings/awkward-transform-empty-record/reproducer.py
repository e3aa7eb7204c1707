import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RecordArray(
        [
            ak.contents.RecordArray([], [], length=0),
            ak.contents.NumpyArray(np.array([], 'bool')),
        ],
        ['x', 'y'],
        length=0,
    )
)
b = ak.Array(
    ak.contents.NumpyArray(np.array([], 'bool'))
)
result = ak.transform(lambda layouts, **_: None, a, b)
