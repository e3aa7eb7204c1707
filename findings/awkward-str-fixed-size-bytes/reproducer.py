import awkward as ak

a = ak.to_regular(ak.Array([b'ab']), axis=1)
assert ak.str.reverse(a).tolist() == [b'ba']
