import awkward as ak
import numpy as np

a = ak.Array([[1, 2], []])
a = ak.Array(a, named_axis={'i': 0, 'j': 1})
result = a[np.newaxis, 0]
assert result.named_axis == {'j': 1}, result.named_axis
