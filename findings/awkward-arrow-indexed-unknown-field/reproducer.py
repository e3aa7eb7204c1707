import awkward as ak

a = ak.Array({'x': ak.Array({'x': []})[[]].x})
arrow = ak.to_arrow(a, extensionarray=False)
result = ak.from_arrow(arrow)
