import awkward as ak

a = ak.Array([1, 2])
b = ak.Array([10, 20])
a = ak.Array(a, named_axis={'i': 0})
b = ak.Array(b, named_axis={'i': 0})
result = ak.cartesian(dict(zip('xyz', [a, b])), axis='i', nested=['x'])
