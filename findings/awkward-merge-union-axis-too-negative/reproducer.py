import awkward as ak

try:
    result = ak.merge_union_of_records(ak.Array([1, 2]), axis=-2)
    raise AssertionError(f'expected an exception, got {result}')
except (IndexError, ValueError, TypeError, OverflowError, NotImplementedError):
    pass
