import awkward as ak

a = ak.Array([b'\x8e'])
result = ak.str.is_digit(a)
