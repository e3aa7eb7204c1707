import awkward as ak

a = ak.Array({'x': []})[[]].x
result = ak.with_parameter(a, 'note', 1)
ak.validity_error(result, exception=True)
ak.to_list(result)
