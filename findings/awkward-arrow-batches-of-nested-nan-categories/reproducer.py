import tempfile

import awkward as ak
import numpy as np

path = tempfile.mkstemp()[1]
a = ak.with_parameter(ak.Array([[np.nan]])[[0, 0, None]][:-1], '__array__', 'categorical')
ak.to_feather(a, path, categorical_as_dictionary=True, extensionarray=False, chunksize=1)
result = ak.from_feather(path)
