import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.UnionArray(
        ak.index.Index8(np.array([2], 'int8')),
        ak.index.Index64(np.array([1], 'int64')),
        [
            ak.contents.NumpyArray(np.array([False], 'bool')),
            ak.contents.ListOffsetArray(
                ak.index.Index64(np.array([0], 'int64')),
                ak.contents.NumpyArray(np.array([], 'bool')),
            ),
            ak.contents.NumpyArray(np.array([0, 0], 'int64')),
        ],
    )
)
try:
    result = ak.run_lengths(a)
except NotImplementedError:
    pass  # Other unions are refused in this way.
else:
    ak.to_list(result)
    ak.validity_error(result, exception=True)
