import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.BitMaskedArray(
        ak.index.IndexU8(np.array([], 'uint8')),
        ak.contents.RegularArray(
            ak.contents.ListArray(
                ak.index.Index64(np.array([0], 'int64')),
                ak.index.Index64(np.array([2], 'int64')),
                ak.contents.NumpyArray(np.array([False, False], 'bool')),
            ),
            size=1,
        ),
        valid_when=True,
        length=0,
        lsb_order=True,
    )
)
result = ak.pad_none(a, 1, axis=2)
parts = result if isinstance(result, (tuple, list)) else [result]
types = [str(ak.type(part).content) for part in parts]
assert 'option[1 * var * bool]' not in types, 'expected type option[var * var * ?bool]'
