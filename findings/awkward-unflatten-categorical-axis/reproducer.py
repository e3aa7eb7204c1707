import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.IndexedArray(
        ak.index.Index64(np.array([], 'int64')),
        ak.contents.NumpyArray(np.array([], 'bool')),
        parameters={'__array__': 'categorical'},
    )
)
result = ak.unflatten(a, 0, axis=1)
