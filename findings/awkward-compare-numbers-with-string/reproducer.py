import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.NumpyArray(np.array([], 'bool'))
)
b = ak.Array(
    ak.contents.NumpyArray(np.array([], 'bool'))
)
try:
    result = a == 'a'
except TypeError:
    pass  # A refusal is right.
