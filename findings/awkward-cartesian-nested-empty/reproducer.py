import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.NumpyArray(np.array([False], 'bool'))
)
b = ak.Array(
    ak.contents.NumpyArray(np.array([], 'bool'))
)
result = ak.cartesian([a, b], axis=0, nested=True)
expected = [[]]
got, expected = str(ak.to_list(result)), str(ak.to_list(expected))
assert got == expected, f'got {got}, expected {expected}'
