import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RecordArray(
        [
            ak.contents.IndexedArray(
                ak.index.Index64(np.array([], 'int64')),
                ak.contents.NumpyArray(np.array([], 'timedelta64[ns]')),
            ),
        ],
        ['x'],
        length=0,
    )
)
result = ak.enforce_type(a, '{x: ?timedelta64[ns]}')
