import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RegularArray(
        ak.contents.IndexedOptionArray(
            ak.index.Index64(np.array([], 'int64')),
            ak.contents.NumpyArray(np.array([], 'bool')),
        ),
        size=0,
        zeros_length=0,
    )
)
result = ak.drop_none(a, axis=1)
