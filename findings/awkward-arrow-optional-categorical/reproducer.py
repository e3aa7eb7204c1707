import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([], 'int64')),
        ak.contents.NumpyArray(np.array([False], 'bool')),
        parameters={'__array__': 'categorical'},
    )
)
arrow = ak.to_arrow(a)
result = ak.from_arrow(arrow)
