import awkward as ak

a = ak.with_parameter(ak.Array({'x': [[1, 2]]})[[0, 0]].x, '__array__', 'categorical')
result = ak.unflatten(a, 1, axis=1)
