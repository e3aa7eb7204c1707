import awkward as ak

text = ak.Array([]).show(stream=None)
assert text == "[]", repr(text)
