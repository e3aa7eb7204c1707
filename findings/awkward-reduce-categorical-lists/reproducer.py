import awkward as ak

a = ak.with_parameter([None, [1, 2]], '__array__', 'categorical')
result = ak.count_nonzero(a, axis=1)
