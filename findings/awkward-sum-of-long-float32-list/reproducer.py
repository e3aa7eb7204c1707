import awkward as ak
import numpy as np

a = ak.values_astype([[0.10000000149011612]], 'float32')
a = ak.unflatten(ak.to_packed(ak.flatten(a)[np.arange(65537) % 1]), [65536, 1])
result = [ak.sum(a[:1], axis=None), ak.sum(a, axis=1)[0]]
assert str(result[0]) == str(result[1]) or np.isclose(*result, rtol=1e-4), result
