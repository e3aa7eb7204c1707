import awkward as ak

a = ak.with_parameter(ak.Array({'x': [[1, 2]]})[[0, 0, None]].x[:-1], '__array__', 'categorical')
ak.validity_error(a, exception=True)
ak.validity_error(a[:, 0], exception=True)
