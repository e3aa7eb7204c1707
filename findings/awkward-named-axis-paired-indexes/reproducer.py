import awkward as ak
import numpy as np

array = ak.with_named_axis(ak.Array([[1, 2], [3]]), ("i", "j"))
result = array[np.array([0, 1]), np.array([1, 0])]
assert result.tolist() == [2, 3], result
