import awkward as ak

a = ak.Array(['a', 'b'])
result = ak.zeros_like(a, dtype='timedelta64[D]')
