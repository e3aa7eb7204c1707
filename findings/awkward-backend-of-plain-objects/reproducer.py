import awkward as ak

assert ak.backend([1, 2]) is None
assert ak.firsts([[1], [2]], axis=0).tolist() == [1]
