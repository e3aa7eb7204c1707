import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListArray(
        ak.index.Index64(np.array([], 'int64')),
        ak.index.Index64(np.array([], 'int64')),
        ak.contents.IndexedOptionArray(
            ak.index.Index64(np.array([0, 0], 'int64')),
            ak.contents.NumpyArray(np.array([False], 'bool')),
            parameters={'__array__': 'categorical'},
        ),
    )
)
result = ak.enforce_type(a, 'var * ?categorical[type=float64]')
for part in result if isinstance(result, (tuple, list)) else [result]:
    ak.to_list(part)
    ak.validity_error(part, exception=True)
