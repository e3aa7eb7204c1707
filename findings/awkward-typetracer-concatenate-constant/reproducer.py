import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListArray(
        ak.index.Index64(np.array([0], 'int64')),
        ak.index.Index64(np.array([0], 'int64')),
        ak.contents.ByteMaskedArray(
            ak.index.Index8(np.array([], 'int8')),
            ak.contents.NumpyArray(np.array([0], 'uint8')),
            valid_when=False,
        ),
    )
)
result = ak.concatenate([a, 1])
expected = str(ak.type(result).content)

a = ak.Array(a.layout.to_typetracer(forget_length=True))
result = ak.concatenate([a, 1])
result = str(ak.type(result).content)
got = result
assert got == expected, f'got {got}, expected {expected}'
