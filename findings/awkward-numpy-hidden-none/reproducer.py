import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RegularArray(
        ak.contents.IndexedOptionArray(
            ak.index.Index64(np.array([-1], 'int64')),
            ak.contents.NumpyArray(np.array([], 'bool')),
        ),
        size=0,
        zeros_length=0,
    )
)
numpy = ak.to_numpy(a, allow_missing=False)
result = ak.from_numpy(numpy)
