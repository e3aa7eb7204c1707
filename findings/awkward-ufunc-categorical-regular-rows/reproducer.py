import awkward as ak

categorical = ak.with_parameter(ak.Array({'x': ak.unflatten([1, 2, 3, 4], 2)})[[0, 1]].x, '__array__', 'categorical').layout
result = ak.unflatten(categorical, [2]) + ak.Array([[10, 20]])
assert result.to_list() == [[[11, 12], [23, 24]]], result.to_list()
