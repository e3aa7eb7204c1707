import awkward as ak

a = ak.to_regular(['ab', 'cd'])
result = a.layout.maybe_to_NumpyArray()
