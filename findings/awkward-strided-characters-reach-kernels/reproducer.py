import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListArray(
        ak.index.Index64(np.array([], 'int64')),
        ak.index.Index64(np.array([], 'int64')),
        ak.contents.NumpyArray(
            np.lib.stride_tricks.as_strided(np.array(list(b'aa'), 'uint8')[1:], [2], [-1]),
            parameters={'__array__': 'char'},
        ),
        parameters={'__array__': 'string'},
    )
)
result = ak.sort(a)
