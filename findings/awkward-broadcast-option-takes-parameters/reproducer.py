import awkward as ak

strings, _ = ak.broadcast_arrays(["a", "b"], [1, None])
assert strings.tolist() == ["a", None], strings
