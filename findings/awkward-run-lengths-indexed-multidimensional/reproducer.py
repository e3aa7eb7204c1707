import awkward as ak
import numpy as np

a = ak.Array({'x': np.array([[1, 1]])})[[0]].x
result = ak.run_lengths(a)
assert result.tolist() == [[2]], f'got {result.tolist()}, expected [[2]]'
