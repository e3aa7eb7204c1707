import awkward as ak

array = ak.with_parameter(ak.Array({'x': ak.to_regular([[0, 0]])})[[0]].x, '__array__', 'categorical').layout
assert ak.is_valid(array), ak.validity_error(array)
