import awkward as ak

a = ak.Array([False])
got = str(ak.pad_none(a, 0, axis=0).type.content)
assert got == '?bool', got
