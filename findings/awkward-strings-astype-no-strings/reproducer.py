import awkward as ak
import numpy as np

a = ak.Array(['a'])[:0]
result = ak.strings_astype(a, np.float64)
