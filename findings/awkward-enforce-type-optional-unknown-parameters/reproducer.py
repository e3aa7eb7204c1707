import awkward as ak

a = ak.Array([[], [], [1]])[:2]
result = ak.enforce_type(a, 'option[var * option[unknown, parameters={"a b": {"list": [1.5, null, true]}}]]')
got = str(result.type.content)
assert got == 'option[var * option[unknown, parameters={"a b": {"list": [1.5, null, true]}}]]', got
