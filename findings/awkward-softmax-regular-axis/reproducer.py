import awkward as ak
import numpy as np

a = ak.unflatten([0, 0, 0, 0, 0, 0, 0, 0, 1], 3)
exponentials = np.exp(np.array(a.tolist()))
expected = exponentials / exponentials.sum(axis=-1, keepdims=True)
assert np.allclose(ak.softmax(a).tolist(), expected)
