import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.NumpyArray(np.lib.stride_tricks.as_strided(np.array([False, False, False, False, False, False, False, False, False, False], 'bool')[0:], [2, 3], [1, 4]))
)
form, length, buffers = ak.to_buffers(a)
a = ak.from_buffers(form, length, {key: lambda own=own: own for key, own in buffers.items()})
result = ak.argsort(a)
