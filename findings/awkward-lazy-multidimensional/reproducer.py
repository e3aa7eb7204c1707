import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RegularArray(
        ak.contents.NumpyArray(np.array([], 'bool')),
        size=2,
    )
)
result = ak.real(a)

# The same values in another layout:
a = ak.Array(
    ak.contents.IndexedArray(
        ak.index.Index64(np.array([], 'int64')),
        ak.contents.NumpyArray(np.array([], 'bool').reshape([0, 2])),
    )
)
form, length, buffers = ak.to_buffers(a)
a = ak.from_buffers(form, length, {key: lambda own=own: own for key, own in buffers.items()})
result = ak.real(a)
