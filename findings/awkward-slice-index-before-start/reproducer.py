import awkward as ak

for a in ak.Array([{'x': 1}, {'x': 2}]), ak.to_regular([[1, 2], [3, 4]]):
    try:
        result = a[[-3]]
    except IndexError:
        pass
    else:
        raise AssertionError(f'expected IndexError, got {result.type}')
