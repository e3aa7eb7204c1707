import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RegularArray(
        ak.contents.NumpyArray(np.array([], 'bool')),
        size=1,
    )
)
result = ak.softmax(a)
expected = str(ak.type(result).content)

a = ak.Array(a.layout.to_typetracer(forget_length=True))
result = ak.softmax(a)
got = str(ak.type(result).content)
assert got == expected, f'got {got}, expected {expected}'
