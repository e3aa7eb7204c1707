import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RecordArray(
        [
            ak.contents.NumpyArray(np.array([], 'bool')),
        ],
        ['x'],
        length=0,
    )
)
result = ak.enforce_type(a, '{x: bool, y: ?categorical[type=int64]}')
