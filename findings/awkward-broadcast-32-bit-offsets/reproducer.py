import awkward as ak
import numpy as np
import pyarrow as pa

b = ak.Array(
    ak.contents.ListArray(
        ak.index.Index64(np.array([1])),
        ak.index.Index64(np.array([1])),
        ak.Array([True])[:0].layout,
    ),
)
result = ak.mask(ak.from_arrow(pa.array([[]])), b)
