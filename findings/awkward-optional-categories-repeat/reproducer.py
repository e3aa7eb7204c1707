import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([0, 0])),
        ak.to_layout([[1, 2]]),
        parameters={'__array__': 'categorical'},
    )
)
ak.validity_error(a, exception=True)
ak.validity_error(a[:, 0], exception=True)
