import awkward as ak
import numpy as np

result = ak.real(ak.unflatten([1, 2, 3, 4], 2))

# The same values in another layout:
form, length, buffers = ak.to_buffers(ak.Array({'x': np.array([[1, 2], [3, 4]])})[[0, 1]].x)
a = ak.from_buffers(form, length, {key: lambda own=own: own for key, own in buffers.items()})
result = ak.real(a)
