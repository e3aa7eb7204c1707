import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([], 'int64')),
        ak.contents.NumpyArray(np.array([], 'bool')),
        parameters={'__array__': 'categorical'},
    )
)
result = a.layout.to_ByteMaskedArray(False)
