import awkward as ak

a = ak.pad_none(ak.Array([[1]])[:0], 2, axis=0, clip=True)
arrow = ak.to_arrow(a)
result = ak.from_arrow(arrow)
