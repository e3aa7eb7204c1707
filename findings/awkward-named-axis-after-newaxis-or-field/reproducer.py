import awkward as ak
import numpy as np

array = ak.with_named_axis(ak.Array([[1, 2], [3]]), ("i", "j"))
names = array[np.newaxis, 0].named_axis
assert names == {"j": 1}, names
