import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RecordArray([], [], length=0)
)
result = ak.with_field(a, None)
expected = str(ak.type(result).content)

a = ak.Array(a.layout.to_typetracer(forget_length=True))
result = ak.with_field(a, None)
result = str(ak.type(result).content)
got = result
assert got == expected, f'got {got}, expected {expected}'
