import awkward as ak
import numpy as np

a = ak.Array([{}, {}])
result = a[np.array(0)]
