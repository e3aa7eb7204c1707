import awkward as ak

a = ak.Array(['a'])
b = ak.Array(['b'])
equal = lambda x, y: bool(ak.almost_equal(x, y, rtol=0.5))
forward = equal(a, b)
result = {'a_equals_b': forward, 'is_symmetric': forward == equal(b, a), 'a_equals_a': equal(a, a)}
got = ak.to_list(result)
assert got == {'a_equals_b': False, 'is_symmetric': True, 'a_equals_a': True}, got
