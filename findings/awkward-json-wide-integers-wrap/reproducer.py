import awkward as ak

try:
    got = ak.from_json('[18446744073709551615]').to_list()
except (ValueError, OverflowError):
    pass
else:
    assert float(got[0]) == 2.0**64, f'got {got}'
