import awkward as ak
import numpy as np

a, b = ak.Array(np.array([[1], [2]])), ak.Array(np.ones((2, 2)))
got = ak.transform(lambda layouts, **_: None, a, b)[0].tolist()
assert got == [[1, 1], [2, 2]], got
