import awkward as ak

a = ak.Array({'x': [1, [2]], 'new': [3, 4]})
try:
    ak.drop_none(a, axis=-1)
except ak.errors.AxisError:
    pass
