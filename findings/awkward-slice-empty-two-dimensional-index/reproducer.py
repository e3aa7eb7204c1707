import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0, 2], 'int64')),
        ak.contents.ListOffsetArray(
            ak.index.Index64(np.array([0, 0, 0], 'int64')),
            ak.contents.NumpyArray(np.array([], 'bool')),
        ),
    )
)
b = ak.Array(
    ak.contents.RegularArray(
        ak.contents.NumpyArray(np.array([], 'int64')),
        size=0,
        zeros_length=1,
    )
)
result = a[..., b.to_numpy()]
for part in result if isinstance(result, (tuple, list)) else [result]:
    ak.to_list(part)
    ak.validity_error(part, exception=True)
