import awkward as ak
import numpy as np

a = ak.unflatten(ak.unflatten(np.arange(300_000), np.ones(300_000, int)), np.ones(300_000, int))
try:
    a[:, ak.unflatten(np.zeros(300_000, int), np.ones(300_000, int))]
except IndexError:
    pass
