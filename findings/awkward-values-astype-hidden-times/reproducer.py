import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0], 'int64')),
        ak.contents.NumpyArray(np.array([], 'timedelta64[D]')),
    )
)
result = ak.values_astype(a, 'timedelta64[m]')

# The same values in another layout:
a = ak.Array(
    ak.contents.ListArray(
        ak.index.Index64(np.array([], 'int64')),
        ak.index.Index64(np.array([], 'int64')),
        ak.contents.NumpyArray(np.array([6405119470038039], 'timedelta64[D]')),
    )
)
result = ak.values_astype(a, 'timedelta64[m]')
