import awkward as ak

a = ak.unflatten(
    ak.concatenate(
        [['a', 'b', 'c', None], ak.zip([ak.Array([1])[:0], []], depth_limit=1)[[None, None]]],
    )[[0, 1, 4, 2, 3, 5]],
    [3, 3],
)
result = ak.enforce_type(a, 'var * union[?string, ?(int64, unknown)]')

# The same values in another layout:
a = ak.unflatten(
    ak.concatenate(
        [['a', 'b', 'c', None], ak.zip([ak.Array([1])[:0], ak.Array({'x': []})[[]].x], depth_limit=1)[[None, None]]],
    )[[0, 1, 4, 2, 3, 5]],
    [3, 3],
)
result = ak.enforce_type(a, 'var * union[?string, ?(int64, unknown)]')
