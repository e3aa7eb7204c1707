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
b = ak.Array(
    ak.contents.UnionArray(
        ak.index.Index8(np.array([], 'int8')),
        ak.index.Index64(np.array([], 'int64')),
        [
            ak.contents.NumpyArray(np.array([], 'bool')),
            ak.contents.RegularArray(
                ak.contents.NumpyArray(np.array([], 'bool')),
                size=0,
                zeros_length=0,
            ),
        ],
    )
)
result = ak.isclose(a, b)
