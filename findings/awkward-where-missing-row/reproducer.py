import awkward as ak

b = ak.Array([[True]])[:0][[None]]
result = ak.where(ak.Array([[], [True]])[:1], b, 0)

# The same values in another layout:
a = ak.Array([[], [True]])[:1]
b = ak.Array([None, [True], None])[:1]
result = ak.where(a, b, 0)
