import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RecordArray(
        [
            ak.contents.ListOffsetArray(
                ak.index.Index64(np.array([0], 'int64')),
                ak.contents.NumpyArray(np.array([], 'bool')),
            ),
            ak.contents.NumpyArray(np.array([], 'bool')),
        ],
        ['x', 'y'],
        length=0,
    )
)
try:
    ak.flatten(a, axis=-1)
except np.exceptions.AxisError:
    pass
