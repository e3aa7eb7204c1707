import awkward as ak

a = ak.Array({'pt': ak.values_astype([[1], [2]], 'int32'), 'y': [True, 4]})
try:
    result = ak.enforce_type(a, 'union[complex128, var * ?timedelta64[D], {pt: var * int32, y: timedelta64[ms]}]')
except TypeError:
    pass  # A refusal that says what is wrong.
