import awkward as ak
import numpy as np

a = ak.Array(np.zeros((2, 2)), attrs={'note': 1})
result = ak.concatenate(a, axis=-1)
assert result.attrs == {'note': 1}, result.attrs
