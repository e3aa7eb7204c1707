import awkward as ak
import numpy as np

a = ak.contents.RecordArray([ak.contents.NumpyArray(np.array([1, 2]))], ['x'], length=1)
assert a.is_equal_to(a), 'a layout differs from itself'
