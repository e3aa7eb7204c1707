import awkward as ak

a = ak.unflatten([[], [], [1, 2], []], 2)
b = ak.Array([10, 20])
result = a + b
