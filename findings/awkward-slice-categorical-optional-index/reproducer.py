import awkward as ak

a = ak.with_parameter(ak.Array({'x': ak.unflatten([1, 2, 3, 4, 5, 6, 7, 8], 4)})[[0, 1]].x, '__array__', 'categorical')
result = a[:, ak.Array([1, None])]
strings = ak.Array(['ab', 'cd'])
assert ak.num(strings[:, ak.Array([0, None])]).tolist() == [2, 2]
assert ak.num(strings[ak.Array([[0, None], [1]])]).tolist() == [2, 1]
