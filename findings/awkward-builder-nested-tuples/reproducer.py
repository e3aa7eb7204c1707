import awkward as ak

a = ak.zip([[(1, 2)]], depth_limit=1)
builder = ak.ArrayBuilder()
for row in a.tolist():
    builder.append(row)
result = builder.snapshot()
