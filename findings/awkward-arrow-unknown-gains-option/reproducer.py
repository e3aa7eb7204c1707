import awkward as ak

a = ak.Array({'x': []})[[None, None]]
arrow = ak.to_arrow(a)
got = str(ak.from_arrow(arrow).type.content)
assert got == '?{x: unknown}', got
