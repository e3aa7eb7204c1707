import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ByteMaskedArray(
        ak.index.Index8(np.array([], 'int8')),
        ak.contents.RecordArray([], [], length=0),
        valid_when=True,
    )
)
result = ak.with_name(a, 'Point')
expected = str(ak.type(result).content)

a = ak.Array(a.layout.to_typetracer(forget_length=True))
result = ak.with_name(a, 'Point')
got = str(ak.type(result).content)
assert got == expected, f'got {got}, expected {expected}'
