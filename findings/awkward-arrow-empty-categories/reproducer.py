import awkward as ak

a = ak.with_parameter(ak.Array({'x': ak.enforce_type([], 'string')})[[]].x, '__array__', 'categorical')
arrow = ak.to_arrow(a)
result = ak.from_arrow(arrow)
