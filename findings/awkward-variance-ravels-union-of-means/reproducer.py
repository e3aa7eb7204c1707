import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0, 0, 1], 'int64')),
        ak.contents.NumpyArray(np.array([0], 'timedelta64[W]')),
    )
)
b = ak.Array(
    ak.contents.NumpyArray(np.array([], 'bool'))
)
result = ak.nanstd(a, axis=1)
