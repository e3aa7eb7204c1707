import awkward as ak

a = ak.concatenate([ak.Array([1])[:0], [{}]])
frames = ak.to_dataframe(a)

# The same values in another layout:
a = ak.concatenate([ak.Array([1])[:0], [{}, {}]])[[1]]
frames = ak.to_dataframe(a)
