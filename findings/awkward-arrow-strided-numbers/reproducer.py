import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.NumpyArray(np.lib.stride_tricks.as_strided(np.array([0, 0], 'int64')[1:], [2], [-8]))
)
arrow = ak.to_arrow(a)
result = ak.from_arrow(arrow)
