import awkward as ak
import numpy as np

try:
    result = np.maximum(ak.Array([True, False]), ak.Array([10, 20]), casting='no')
except (IndexError, ValueError, TypeError, OverflowError, NotImplementedError):
    pass
else:
    raise AssertionError(f'expected an exception, got {result}')
