import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.IndexedArray(
        ak.index.Index64(np.array([], 'int64')),
        ak.contents.NumpyArray(np.array([0.0, 0.0], 'float32').view('complex64')),
        parameters={'__array__': 'categorical'},
    )
)
result = ak.validity_error(a)
