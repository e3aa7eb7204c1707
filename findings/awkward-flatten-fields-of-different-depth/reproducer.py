import awkward as ak

a = ak.Array({'x': [[1], [2]], 'y': [3, 4]})
try:
    ak.flatten(a, axis=-1)
except ak.errors.AxisError:
    pass
