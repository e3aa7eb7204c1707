import awkward as ak
import numpy as np

strings = ak.to_regular(ak.Array([b'a', b'b']), axis=1).layout
mask = ak.index.Index8(np.array([1], 'int8'))
a = ak.Array(ak.contents.ByteMaskedArray(mask, strings, valid_when=True))
got, expected = ak.from_arrow(ak.to_arrow(a)).tolist(), [b'a']
assert got == expected, f'got {got}, expected {expected}'
