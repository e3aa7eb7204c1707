import awkward as ak

a = ak.Array(ak.contents.RegularArray(ak.Array([None]).layout, size=0, zeros_length=0))
numpy = ak.to_numpy(a, allow_missing=False)
result = ak.from_numpy(numpy)
