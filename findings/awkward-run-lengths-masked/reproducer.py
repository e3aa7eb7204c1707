import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ByteMaskedArray(
        ak.index.Index8(np.array([], 'int8')),
        ak.contents.ListOffsetArray(
            ak.index.Index64(np.array([0], 'int64')),
            ak.contents.NumpyArray(np.array([], 'bool')),
        ),
        valid_when=True,
    )
)
result = ak.run_lengths(a)
