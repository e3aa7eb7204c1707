import awkward as ak
import numpy as np

try:
    result = ak.drop_none([1, None], axis=-2)
except np.exceptions.AxisError:
    pass
else:
    raise AssertionError(result.tolist())
