import awkward as ak
import numpy as np

a = ak.to_backend(ak.Array(np.zeros((1, 1, 0), 'bool')), 'typetracer')
try:
    result = ak.concatenate(a, axis=1)
except TypeError:
    pass  # A refusal that says what is wrong.
