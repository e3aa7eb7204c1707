import awkward as ak
import numpy as np

try:
    ak.Array([['a'], ['b']])[:, :, :, np.newaxis]
except IndexError:
    pass
else:
    raise AssertionError('expected IndexError')
