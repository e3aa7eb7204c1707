import awkward as ak

try:
    ak.is_none(ak.Array([b'a', b'b']), axis=1)
    raise AssertionError('expected AxisError')
except ak.errors.AxisError:
    pass
