import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.IndexedArray(
        ak.index.Index64(np.array([0], 'int64')),
        ak.contents.NumpyArray(np.array([False], 'bool')),
    )
)
form, length, buffers = ak.to_buffers(a)
index = buffers['node0-index']
buffers['node0-index'] = lambda: index
result = ak.from_buffers(form, length, buffers)
assert ak.to_list(result) == [False]
