import awkward as ak

array = ak.str.to_categorical(["a", None])
array = array[[0, None]]
parsed = ak.types.from_datashape(str(array.type))
assert parsed == array.type, repr(parsed)
