import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0], 'int64')),
        ak.contents.NumpyArray(np.array([], 'bool')),
    )
)
b = ak.Array(
    ak.contents.NumpyArray(np.array([], 'bool'))
)
c = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([], 'int64')),
        ak.contents.NumpyArray(np.array([], 'bool')),
        parameters={'__array__': 'categorical'},
    )
)
result = ak.where(a, b, c)
