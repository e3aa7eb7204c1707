import awkward as ak

a = ak.to_regular([[], []])
arrow = ak.to_arrow(a)
got = ak.from_arrow(arrow).tolist()
assert got == [[], []], got
