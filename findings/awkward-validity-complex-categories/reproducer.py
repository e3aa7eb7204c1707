import awkward as ak

a = ak.with_parameter(ak.Array({'x': [(1+0j), (2+0j)]})[[0, 1]].x, '__array__', 'categorical')
result = ak.validity_error(a)
