import awkward as ak

try:
    ak.singletons(ak.Array(['a', 'b']), axis=1)
    raise AssertionError('expected AxisError')
except ak.errors.AxisError:
    pass
