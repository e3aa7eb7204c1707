import awkward as ak

a = ak.Array([None, None, 1, None, 'b', None])[:2]
b = ak.Array([None, None, 'a', None, 2, None])[:2]
equal = lambda x, y: bool(ak.almost_equal(x, y))
forward = equal(a, b)
result = {'a_equals_b': forward, 'is_symmetric': forward == equal(b, a), 'a_equals_a': equal(a, a)}
got = ak.to_list(result)
assert got == {'a_equals_b': True, 'is_symmetric': True, 'a_equals_a': True}, got
