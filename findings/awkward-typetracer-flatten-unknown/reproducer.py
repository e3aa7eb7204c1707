import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.EmptyArray()
)
result = ak.flatten(a, axis=0)
expected = str(ak.type(result).content)

a = ak.Array(a.layout.to_typetracer(forget_length=True))
result = ak.flatten(a, axis=0)
got = str(ak.type(result).content)
assert got == expected, f'got {got}, expected {expected}'
