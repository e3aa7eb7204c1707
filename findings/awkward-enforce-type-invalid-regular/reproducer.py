import awkward as ak

a = ak.Array([[[]], [[[1, 2]]], []])
ak.validity_error(ak.enforce_type(a, 'var * var * 2 * timedelta64[as]'), exception=True)
