import awkward as ak
import numpy as np

a = ak.to_regular(['9'])
result = ak.strings_astype(a, np.float64)
