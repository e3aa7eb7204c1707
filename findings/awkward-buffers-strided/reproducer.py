import awkward as ak
import numpy as np

a = ak.Array(np.array([[False, False], [False, False], [False, False]]).T)
form, length, buffers = ak.to_buffers(a)
a = ak.from_buffers(form, length, {key: lambda own=own: own for key, own in buffers.items()})
result = ak.argsort(a)
