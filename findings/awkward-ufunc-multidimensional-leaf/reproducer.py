import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0, 2, 2])),
        ak.Array(np.array([[1, 2, 3], [4, 5, 6]])).layout,
    ),
)
result = a + ak.Array([10, 20])
