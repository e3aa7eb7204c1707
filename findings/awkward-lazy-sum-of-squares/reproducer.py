import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.UnmaskedArray(
        ak.contents.NumpyArray(np.array([], 'bool')),
    )
)
b = ak.Array(
    ak.contents.NumpyArray(np.array([], 'bool'))
)
form, length, buffers = ak.to_buffers(a)
a = ak.from_buffers(form, length, {key: lambda own=own: own for key, own in buffers.items()})
form, length, buffers = ak.to_buffers(b)
b = ak.from_buffers(form, length, {key: lambda own=own: own for key, own in buffers.items()})
result = ak.moment(a, 2)
