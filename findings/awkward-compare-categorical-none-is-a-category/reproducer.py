import awkward as ak
import pyarrow as pa

a = ak.from_arrow(pa.array([1, 2]).dictionary_encode())
b = ak.enforce_type([10, 20], 'categorical[type=int64]')
got = str((a == b).type.content)
assert got == '?bool', got
