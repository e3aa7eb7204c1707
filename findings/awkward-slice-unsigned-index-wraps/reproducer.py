import awkward as ak
import numpy as np

try:
    result = ak.Array([1])[ak.Array(np.array([18446744073709551615], 'uint64'))]
except (IndexError, ValueError, TypeError, OverflowError, NotImplementedError):
    pass
else:
    raise AssertionError(f'expected an exception, got {result}')
