import awkward as ak

a = ak.Array(['\x00a', '\x00"'])
got = ak.sort(a).tolist()
assert got == ['\x00"', '\x00a'], got
