import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RegularArray(
        ak.contents.NumpyArray(np.array([], 'bool')),
        size=0,
        zeros_length=0,
    )
)
result = a[:, 0::-1]
expected = str(ak.type(result).content)

a = ak.Array(a.layout.to_typetracer(forget_length=True))
result = a[:, 0::-1]
got = str(ak.type(result).content)
assert got == expected, f'got {got}, expected {expected}'
