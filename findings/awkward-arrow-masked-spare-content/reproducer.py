import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ByteMaskedArray(
        ak.index.Index8(np.array([1], 'int8')),
        ak.to_regular([b'a', b'b']).layout,
        valid_when=True,
    ),
)
got, expected = ak.from_arrow(ak.to_arrow(a)).tolist(), [b'a']
assert got == expected, f'got {got}, expected {expected}'
