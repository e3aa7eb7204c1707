import awkward as ak

a = ak.concatenate([ak.values_astype([1.0], 'float32'), [{}]])
result = ak.enforce_type(a, 'union[float32, {x: option[(), parameters={"a b": {"list": [1.5, null, true]}}]}]')
got = str(result.type.content)
assert got == 'union[float32, {x: option[(), parameters={"a b": {"list": [1.5, null, true]}}]}]', got
