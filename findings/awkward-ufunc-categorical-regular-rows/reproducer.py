import awkward as ak
import numpy as np

rows = ak.to_regular([[1, 2], [3, 4]]).layout
categorical = ak.contents.IndexedArray(
    ak.index.Index64(np.array([0, 1])), rows, parameters={"__array__": "categorical"}
)
result = ak.unflatten(categorical, [2]) + ak.Array([[10, 20]])
assert result.to_list() == [[[11, 12], [23, 24]]], result.to_list()
