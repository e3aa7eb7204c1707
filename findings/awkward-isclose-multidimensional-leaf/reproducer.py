import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RecordArray(
        [
            ak.contents.NumpyArray(np.array([], 'bool').reshape([1, 0])),
        ],
        ['x'],
        length=1,
    )
)
b = ak.Array(
    ak.contents.NumpyArray(np.array([False, False], 'bool'))
)
result = ak.isclose(a, b)
