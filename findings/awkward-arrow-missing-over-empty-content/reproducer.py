import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([-1], 'int64')),
        ak.contents.ListOffsetArray(
            ak.index.Index64(np.array([0], 'int64')),
            ak.contents.NumpyArray(np.array([], 'bool')),
        ),
    )
)
arrow = ak.to_arrow(a)
result = ak.from_arrow(arrow)
