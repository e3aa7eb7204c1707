import awkward as ak

try:
    ak.Array([1])[:, ak.Array([[0], None])]
except IndexError:
    pass
else:
    raise AssertionError('expected IndexError')
