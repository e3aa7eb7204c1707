import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0, 2], 'int64')),
        ak.contents.NumpyArray(
            np.lib.stride_tricks.as_strided(np.array(list(b'aa'), 'uint8')[1:], [2], [-1]),
            parameters={'__array__': 'char'},
        ),
        parameters={'__array__': 'string'},
    )
)
arrow = ak.to_arrow(a)
result = ak.from_arrow(arrow)
