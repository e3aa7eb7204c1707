import awkward as ak
import numpy as np

a = ak.Array(np.full((1, 2_000_000), 0.1, np.float32))
got = ak.sum(a, axis=-1)[0]
assert np.isclose(got, ak.sum(a, axis=None), rtol=1e-5), f'got {got:.1f} along the axis, expected 200000'
