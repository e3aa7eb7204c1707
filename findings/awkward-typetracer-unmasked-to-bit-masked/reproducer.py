import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.UnmaskedArray(
        ak.contents.NumpyArray(np.array([], 'bool')),
    )
)
result = a.layout.to_BitMaskedArray(False, False)
expected = str(ak.type(result).content)

a = ak.Array(a.layout.to_typetracer(forget_length=True))
result = a.layout.to_BitMaskedArray(False, False)
got = str(ak.type(result).content)
assert got == expected, f'got {got}, expected {expected}'
