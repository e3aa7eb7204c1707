import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ByteMaskedArray(
        ak.index.Index8(np.array([0], 'int8')),
        ak.contents.RegularArray(
            ak.contents.IndexedOptionArray(
                ak.index.Index64(np.array([-1], 'int64')),
                ak.contents.NumpyArray(np.array([], 'bool')),
            ),
            size=1,
        ),
        valid_when=True,
    )
)
result = ak.drop_none(a, axis=1)
