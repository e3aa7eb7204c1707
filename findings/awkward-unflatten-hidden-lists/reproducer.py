import awkward as ak

a = ak.mask([[1, 2, 3, 4, 5, 6, 7], [8], [9, 10, 11, 12, 13, 14]], [True, False, True])
b = ak.Array([1, 3, 1, 2, 1, 1, 1, 1, 2])
result = ak.unflatten(a, b, axis=1)
