import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0, 1], 'int64')),
        ak.contents.ListOffsetArray(
            ak.index.Index64(np.array([0, 0], 'int64')),
            ak.contents.ListOffsetArray(
                ak.index.Index64(np.array([0], 'int64')),
                ak.contents.NumpyArray(np.array([], 'bool')),
            ),
        ),
    )
)
result = ak.enforce_type(a, 'var * var * 2 * timedelta64[as]')
for part in result if isinstance(result, (tuple, list)) else [result]:
    ak.to_list(part)
    ak.validity_error(part, exception=True)
