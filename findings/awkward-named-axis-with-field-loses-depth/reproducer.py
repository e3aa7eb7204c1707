import awkward as ak

a = ak.Array({'eta': [[1, 2], []]})
a = ak.Array(a, named_axis={'i': 0, 'j': 1})
result = ak.with_field(a, 0, where='eta')
