import awkward as ak

a = ak.Array(['aa'])
try:
    ak.max(a)
except TypeError:
    pass  # A refusal is right.
