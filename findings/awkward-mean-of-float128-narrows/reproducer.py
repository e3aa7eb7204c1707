import awkward as ak
import numpy as np

array = ak.Array(np.array(["1e400", "1e400"]).astype(np.longdouble))
with np.errstate(over="ignore"):
    result = ak.mean(array)
assert result == array[0], repr(result)
