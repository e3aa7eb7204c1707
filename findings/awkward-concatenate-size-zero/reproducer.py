import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0, 1], 'int64')),
        ak.contents.RegularArray(
            ak.contents.NumpyArray(np.array([], 'bool')),
            size=0,
            zeros_length=1,
        ),
    )
)
result = ak.concatenate([a, a], axis=-1)
for part in result if isinstance(result, (tuple, list)) else [result]:
    ak.to_list(part)
    ak.validity_error(part, exception=True)
