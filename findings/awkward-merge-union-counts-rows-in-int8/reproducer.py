import awkward as ak
import numpy as np

a = ak.to_packed(ak.concatenate([ak.Array([{}, {}, None])[:1], [{'x': 1}]])[np.arange(129) % 2])
result, expected = ak.to_list(ak.merge_union_of_records(a))[128], {'x': None}
got = ak.to_list(result)
assert got == ak.to_list(expected)
