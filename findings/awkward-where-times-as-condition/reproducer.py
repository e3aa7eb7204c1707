import awkward as ak
import numpy as np

condition = np.array([1, 0], 'datetime64[s]')
assert ak.where(condition, ak.Array([1, 2]), ak.Array([3, 4])).tolist() == [1, 4]
got, expected = ak.where(condition, ak.Array([1, 2]), ak.Array(['a', 'b'])).tolist(), [1, 'b']
assert got == expected, f'got {got}, expected {expected}'
