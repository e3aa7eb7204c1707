import awkward as ak

builder = ak.ArrayBuilder()
for row in ak.Array({'\x00': [1, 2]}).tolist():
    builder.append(row)
got = builder.snapshot().tolist()
assert got == [{'\x00': 1}, {'\x00': 2}], got
