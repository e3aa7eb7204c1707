import awkward as ak
import pyarrow as pa

a = ak.with_parameter(ak.concatenate([ak.Array([1, 1, None])[:1], ak.Array(['b', 'a', None])[:1]]), 'union', 1)
expected = str(ak.flatten(a, axis=0).type)

# The same values in another layout:
a = ak.with_parameter(
    ak.concatenate([ak.from_arrow(pa.table({'x': [1]})).x, ak.enforce_type(['b'], '?string')]),
    'union',
    1,
)
got = str(ak.flatten(a, axis=0).type)
assert got == expected, f'got {got}, expected {expected}'
