import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.UnionArray(
        ak.index.Index8(np.array([1, 1], 'int8')),
        ak.index.Index64(np.array([0, 0], 'int64')),
        [
            ak.contents.IndexedOptionArray(
                ak.index.Index64(np.array([], 'int64')),
                ak.contents.NumpyArray(np.array([], 'int64')),
            ),
            ak.contents.IndexedOptionArray(
                ak.index.Index64(np.array([0], 'int64')),
                ak.contents.NumpyArray(np.array([False], 'bool')),
                parameters={'__array__': 'categorical'},
            ),
        ],
    )
)
result = ak.ravel(a)
