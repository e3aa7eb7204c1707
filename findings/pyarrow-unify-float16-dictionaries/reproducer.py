import tempfile

import awkward as ak
import numpy as np

path = tempfile.mkstemp()[1]
a = ak.with_parameter(ak.Array({'x': ak.values_astype([np.nan], 'float16')})[[0, 0]].x, '__array__', 'categorical')
ak.to_feather(a, path, categorical_as_dictionary=True, chunksize=1)
got = str(ak.from_feather(path).tolist())
assert got == str([float('NaN'), float('NaN')]), got
