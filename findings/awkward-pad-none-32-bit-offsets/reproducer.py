import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.IndexU32(np.array([0], 'uint32')),
        ak.contents.NumpyArray(np.array([], 'bool')),
    )
)
result = ak.pad_none(a, 0)
