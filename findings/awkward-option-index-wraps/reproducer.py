import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([1, -9223372036854775808])),
        ak.Array([1, 2]).layout,
    ),
)
result = ak.real(a)
ak.to_list(result)
ak.validity_error(result, exception=True)
