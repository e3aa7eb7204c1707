import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.UnionArray(
        ak.index.Index8(np.array([1], 'int8')),
        ak.index.Index64(np.array([0, 0])),
        [ak.Array(['a'])[:0].layout, ak.Array([1]).layout],
    ),
)
result = ak.from_arrow(ak.to_arrow(a))
