import awkward as ak
import numpy as np

a = ak.Array(
    {'x': ak.contents.ByteMaskedArray(ak.index.Index8(np.zeros(0, 'int8')), ak.Array([]).layout, valid_when=True)},
)[[None, None]]
result = a.layout.to_ByteMaskedArray(False)
