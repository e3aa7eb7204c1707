import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListArray(
        ak.index.Index64(np.array([0, 0])),
        ak.index.Index64(np.array([0, 0, 0])),
        ak.Array([]).layout,
    ),
)
result = ak.num(a)
