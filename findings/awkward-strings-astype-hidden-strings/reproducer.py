import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([], 'int64')),
        ak.contents.ListOffsetArray(
            ak.index.Index64(np.array([0, 1], 'int64')),
            ak.contents.NumpyArray(
                np.array(list(b'a'), 'uint8'),
                parameters={'__array__': 'char'},
            ),
            parameters={'__array__': 'string'},
        ),
    )
)
result = ak.strings_astype(a, np.float64)
