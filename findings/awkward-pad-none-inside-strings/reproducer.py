import awkward as ak

a = ak.Array(['a', 'b'])[[0, 1]]
try:
    ak.pad_none(a, 1, axis=1)
except ak.errors.AxisError:
    pass
