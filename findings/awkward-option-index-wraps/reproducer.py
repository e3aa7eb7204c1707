import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([1, -9223372036854775808], 'int64')),
        ak.contents.NumpyArray(np.array([False, False], 'bool')),
    )
)
result = ak.real(a)
for part in result if isinstance(result, (tuple, list)) else [result]:
    ak.to_list(part)
    ak.validity_error(part, exception=True)
