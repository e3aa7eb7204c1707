import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0, 1], 'int64')),
        ak.contents.NumpyArray(
            np.array(list(b'\x8e'), 'uint8'),
            parameters={'__array__': 'byte'},
        ),
        parameters={'__array__': 'bytestring'},
    )
)
result = ak.str.is_digit(a)
