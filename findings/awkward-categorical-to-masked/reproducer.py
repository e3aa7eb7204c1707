import awkward as ak

a = ak.str.to_categorical([None, 'a', 'b'])
result = a.layout.to_ByteMaskedArray(False)
