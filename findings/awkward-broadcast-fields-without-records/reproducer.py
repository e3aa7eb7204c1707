import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RecordArray([], [], length=0)
)
b = ak.Array(
    ak.contents.NumpyArray(np.array([], 'bool'))
)
try:
    result = ak.broadcast_fields(a, b)
except TypeError:
    pass  # A refusal is right.
