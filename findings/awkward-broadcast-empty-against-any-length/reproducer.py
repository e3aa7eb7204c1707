import awkward as ak

try:
    result = ak.Array([1, 2, 3]) + ak.Array([1, 2, 3])[:0]
except ValueError:
    pass
else:
    raise AssertionError(f'expected an exception, got {result}')
