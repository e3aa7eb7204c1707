import awkward as ak

a = ak.Array([[1, 2], [], [1, None]])[:2]
a = ak.Array(a, named_axis={'i': 0, 'j': 1})
result = ak.concatenate(a, axis=-1)
