import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([], 'int64')),
        ak.contents.ListOffsetArray(
            ak.index.Index64(np.array([0], 'int64')),
            ak.contents.NumpyArray(np.array([], 'bool')),
        ),
        parameters={'__array__': 'categorical'},
    )
)
result = ak.count_nonzero(a, axis=1)
