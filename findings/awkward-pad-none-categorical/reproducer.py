import awkward as ak

a = ak.with_parameter(ak.Array({'x': [[1]]})[[0, 0, None]].x[:-1], '__array__', 'categorical')
ak.validity_error(ak.pad_none(a, 1, clip=True), exception=True)
