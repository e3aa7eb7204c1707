import awkward as ak

try:
    result = ak.unflatten(ak.Array([1, 2]), 0, axis=1)
    raise AssertionError(f'expected an exception, got {result}')
except (IndexError, ValueError, TypeError, OverflowError, NotImplementedError):
    pass
