import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.UnionArray(
        ak.index.Index8(np.array([], 'int8')),
        ak.index.Index64(np.array([], 'int64')),
        [
            ak.contents.ListOffsetArray(
                ak.index.Index64(np.array([0], 'int64')),
                ak.contents.NumpyArray(np.array([], 'bool')),
            ),
            ak.contents.ListOffsetArray(
                ak.index.Index64(np.array([0], 'int64')),
                ak.contents.NumpyArray(np.array([], 'int64')),
            ),
        ],
    )
)
result = ak.local_index(a, axis=1)
for part in result if isinstance(result, (tuple, list)) else [result]:
    ak.to_list(part)
    ak.validity_error(part, exception=True)
