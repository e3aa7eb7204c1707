import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([-1], 'int64')),
        ak.contents.NumpyArray(np.array([], 'timedelta64[ns]')),
    )
)
numpy = ak.to_numpy(a)
result = ak.from_numpy(numpy)
