import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.IndexedArray(
        ak.index.Index64(np.array([], 'int64')),
        ak.contents.NumpyArray(np.array([False, True], 'bool')),
        parameters={'__array__': 'categorical'},
    )
)
result = ak.ones_like(a)
for part in result if isinstance(result, (tuple, list)) else [result]:
    ak.to_list(part)
    ak.validity_error(part, exception=True)
