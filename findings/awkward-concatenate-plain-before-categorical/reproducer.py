import awkward as ak
import numpy as np

a = ak.contents.IndexedArray(
    ak.index.Index64(np.array([0])),
    ak.contents.NumpyArray(np.array([1])),
    parameters={'__array__': 'categorical'},
)
result = ak.concatenate([[1, 1], a])
ak.validity_error(result, exception=True)
