import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.NumpyArray(np.array([], 'timedelta64[M]'))
)
import pickle
result = pickle.loads(pickle.dumps(a, protocol=5))
