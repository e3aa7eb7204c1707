import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ByteMaskedArray(
        ak.index.Index8(np.array([], 'int8')),
        ak.contents.NumpyArray(np.array([], 'int64')),
        valid_when=False,
    )
)
try:
    result = ak.concatenate(a, axis=1)
except ValueError:
    pass  # A refusal that says what is wrong.
