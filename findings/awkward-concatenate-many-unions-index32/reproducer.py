import awkward as ak
import numpy as np

a = ak.unflatten(
    ak.contents.UnionArray(
        ak.index.Index8(np.array([0, 1], 'int8')),
        ak.index.IndexU32(np.array([0, 0], 'uint32')),
        [ak.Array(['a']).layout, ak.Array([2]).layout],
    ),
    [1, 1],
)
result = ak.concatenate([a] * 129, axis=1)
