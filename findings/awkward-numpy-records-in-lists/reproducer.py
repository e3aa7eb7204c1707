import awkward as ak

a = ak.Array([[{'x': 1}], [{'x': 2}]])
numpy = ak.to_numpy(a)
got = ak.from_numpy(numpy).tolist()
assert got == [[{'x': 1}], [{'x': 2}]], got
