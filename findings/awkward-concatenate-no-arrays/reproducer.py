import awkward as ak

a = ak.Array([])
try:
    result = ak.concatenate(a, axis=1)
except ValueError:
    pass  # A refusal that says what is wrong.
