import awkward as ak

a = ak.Array([{'x': 1}, {'x': 'a'}, None])
for arrow in (ak.to_arrow_table(a), ak.to_arrow(a)):
    result = ak.from_arrow(arrow)
    assert result.to_list() == a.to_list(), result
    assert result.type == a.type, result.type
