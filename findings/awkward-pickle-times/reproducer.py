import pickle

import awkward as ak
import numpy as np

a = ak.Array(np.array([1, 2], 'timedelta64[M]'))
result = pickle.loads(pickle.dumps(a, protocol=5))
