import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.NumpyArray(np.array([], 'bool').reshape([1, 1, 0]))
)
result = ak.concatenate(a, axis=1)
expected = str(ak.type(result).content)

a = ak.Array(a.layout.to_typetracer(forget_length=True))
result = ak.concatenate(a, axis=1)
got = str(ak.type(result).content)
assert got == expected, f'got {got}, expected {expected}'
