import awkward as ak

try:
    result = ak.Array([1, 2])[ak.Array([True])]
    raise AssertionError(f'expected an exception, got {result}')
except (IndexError, ValueError, TypeError, OverflowError, NotImplementedError):
    pass
