import awkward as ak

a = ak.Array([{}, {}])
a = a[0]
result = ak.with_parameter(a, 'note', 1)
