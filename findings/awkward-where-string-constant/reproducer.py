import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([-1], 'int64')),
        ak.contents.NumpyArray(np.array([], 'bool')),
    )
)
b = ak.Array(
    ak.contents.NumpyArray(np.array([False], 'bool'))
)
result = ak.where(a, b, 'x')
for part in result if isinstance(result, (tuple, list)) else [result]:
    ak.to_list(part)
    ak.validity_error(part, exception=True)
