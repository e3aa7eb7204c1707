import awkward as ak

a = ak.Array([1, 2])
b = ak.Array([10, 20])
a = ak.Array(a, named_axis={'i': 0})
result = ak.argcartesian([a, b], axis='i')
