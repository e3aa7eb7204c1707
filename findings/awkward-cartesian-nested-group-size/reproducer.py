import awkward as ak

result = ak.cartesian([[1, 2], [3, 4], [5, 6, 7]], axis=0, nested=[0])
assert result["0"].tolist() == [[1] * 6, [2] * 6], result["0"].tolist()
