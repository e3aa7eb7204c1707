import awkward as ak

result = ak.with_field(ak.Array([{"1": True}]), 2)
assert len(set(result.fields)) == 2, result.fields
