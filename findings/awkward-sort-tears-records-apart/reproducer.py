import awkward as ak

rows = [{'id': 2, 'score': 10}, {'id': 1, 'score': 20}]
try:
    got = ak.sort(rows).to_list()
except (TypeError, NotImplementedError):
    pass
else:
    assert all(row in rows for row in got), f'got {got}'
