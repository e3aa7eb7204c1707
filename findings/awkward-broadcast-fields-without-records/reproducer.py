import awkward as ak

a = ak.Array([{}, {}])
try:
    result = ak.broadcast_fields(a, ak.Array([1, 2]))
except TypeError:
    pass  # A refusal is right.
