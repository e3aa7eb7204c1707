import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.NumpyArray(np.array([False, False], 'bool'))
)
b = ak.Array(
    ak.contents.RegularArray(
        ak.contents.NumpyArray(np.array([], 'bool')),
        size=1,
    )
)
result = a + b
expected = str(ak.type(result).content)

a = ak.Array(a.layout.to_typetracer(forget_length=True))
b = ak.Array(b.layout.to_typetracer(forget_length=True))
result = a + b
got = str(ak.type(result).content)
assert got in (expected, '## * bool'), f'got {got}, expected {expected} or an unknown size'
