import awkward as ak

a = ak.Array([(1+0j), (2+0j)])
b = ak.Array([10, 20])
got = ak.to_list(ak.nanvar(a, weight=b))
assert isinstance(got, float), got
