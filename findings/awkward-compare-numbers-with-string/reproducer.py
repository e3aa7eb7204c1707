import awkward as ak

a = ak.Array([1, 2])
try:
    result = a == 'a'
except TypeError:
    pass  # A refusal is right.
