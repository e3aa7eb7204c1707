import awkward as ak

a = ak.Array([{}, {}])
a = ak.Array(a, named_axis={'i': 0})
result = ak.firsts(a, axis='i')
assert result.named_axis == {}, result.named_axis
