import awkward as ak
import numpy as np

result = ak.Array([{"x": 1}])[np.array(0)]
assert result.tolist() == {"x": 1}, result
