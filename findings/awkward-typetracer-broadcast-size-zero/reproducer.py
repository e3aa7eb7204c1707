import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RegularArray(
        ak.contents.NumpyArray(np.array([], 'bool')),
        size=2,
    )
)
b = ak.Array(
    ak.contents.NumpyArray(np.array([], 'bool'))
)
result = ak.nan_to_num(a, nan=b)
expected = str(ak.type(result).content)

a = ak.Array(a.layout.to_typetracer(forget_length=True))
b = ak.Array(b.layout.to_typetracer(forget_length=True))
result = ak.nan_to_num(a, nan=b)
got = str(ak.type(result).content)
assert got == expected, f'got {got}, expected {expected}'
