import awkward as ak

a = ak.concatenate([ak.Array([1, None]), ak.Array(['a'])])
b = ak.concatenate([ak.Array([1]), ak.Array([None, 'a'])])
assert a.type == b.type and a.to_list() == b.to_list()
assert ak.array_equal(a, b, same_content_types=False), '[1, None, "a"] differs from [1, None, "a"]'
assert ak.almost_equal(a, b)
