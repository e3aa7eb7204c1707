import awkward as ak

a = ak.concatenate([[False], ak.Array([[True]])[:0], [0, 0]], mergebool=False)[[2]]
try:
    result = ak.run_lengths(a)
except NotImplementedError:
    pass  # Other unions are refused in this way.
else:
    ak.to_list(result)
    ak.validity_error(result, exception=True)
