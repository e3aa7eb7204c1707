import awkward as ak

try:
    ak.Array([1])[:, ak.Array([[0], None])]
    raise AssertionError('expected IndexError')
except IndexError:
    pass
