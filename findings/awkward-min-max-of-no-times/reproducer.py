import awkward as ak
import numpy as np

a = ak.Array([np.datetime64(1, 'ns')])[:0]
result = ak.max(a)
