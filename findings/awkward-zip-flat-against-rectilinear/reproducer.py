import awkward as ak
import numpy as np

a = ak.Array(np.array([10, 20]))
b = ak.Array(np.array([[1, 2], [3, 4]]))
assert ak.zip([a, b]).to_list() == [[(10, 1), (10, 2)], [(20, 3), (20, 4)]]
