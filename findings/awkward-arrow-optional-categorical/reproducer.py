import awkward as ak

a = ak.str.to_categorical([None, 'a', 'b'])
arrow = ak.to_arrow(a)
result = ak.from_arrow(arrow)
