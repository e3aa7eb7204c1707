import awkward as ak

a = ak.to_regular(['', ''])
arrow = ak.to_arrow(a)
got = str(ak.from_arrow(arrow).type.content)
assert got == 'string[0]', got
