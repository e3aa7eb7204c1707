import awkward as ak

a = ak.Array([[1], 2])
try:
    result = ak.merge_option_of_records(a)
except ValueError:
    pass  # A refusal that says what is wrong.
