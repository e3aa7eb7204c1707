import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.UnionArray(
        ak.index.Index8(np.array([0, 0, 1, 1], 'int8')),
        ak.index.IndexU32(np.array([0, 1, 0, 1], 'uint32')),
        [ak.Array(['a', None]).layout, ak.Array([2, None]).layout],
    ),
)
result = ak.flatten(a, axis=0)
