import awkward as ak
import numpy as np

try:
    result = ak.unflatten(ak.to_packed(ak.Array([1, 2])[np.arange(3) % 2]), 2)
except (IndexError, ValueError, TypeError, OverflowError, NotImplementedError):
    pass
else:
    raise AssertionError(f'expected an exception, got {result}')
