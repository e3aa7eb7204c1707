import awkward as ak

a = ak.with_parameter(ak.Array([{}, {}])[[0, 1]], '__array__', 'categorical')
b = ak.Array([10, 20])
result = ak.with_field(a, b, 'x')
