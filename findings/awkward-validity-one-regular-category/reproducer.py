import awkward as ak
import numpy as np

categories = ak.to_regular([[0, 0]]).layout
array = ak.contents.IndexedArray(
    ak.index.Index64(np.array([0])), categories, parameters={"__array__": "categorical"}
)
assert ak.is_valid(array), ak.validity_error(array)
