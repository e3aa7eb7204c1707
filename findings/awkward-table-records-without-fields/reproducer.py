import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RecordArray([], None, length=1)
)
table = ak.to_arrow_table(a, extensionarray=False)
result = ak.from_arrow(table)
expected = ak.copy(result)

a = result
table = ak.to_arrow_table(a, extensionarray=False)
result = ak.from_arrow(table)
got, expected = str(ak.to_list(result)), str(ak.to_list(expected))
assert got == expected, f'got {got}, expected {expected}'
