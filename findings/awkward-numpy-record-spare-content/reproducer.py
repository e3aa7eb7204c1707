import awkward as ak

a = ak.Array(ak.contents.RecordArray([ak.Array([1, 2]).layout], ['x'], length=0))
numpy = ak.to_numpy(a)
result = ak.from_numpy(numpy)
