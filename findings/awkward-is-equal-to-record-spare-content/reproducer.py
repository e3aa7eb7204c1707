import awkward as ak

a = ak.contents.RecordArray([ak.Array([1, 2]).layout], ['x'], length=1)
assert a.is_equal_to(a), 'a layout differs from itself'
