import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0], 'int64')),
        ak.contents.NumpyArray(np.array([], 'float128').view('complex256')),
    )
)
form, length, buffers = ak.to_buffers(a)
a = ak.from_buffers(form, length, {key: lambda own=own: own for key, own in buffers.items()})
result = ak.max(a, axis=1)
