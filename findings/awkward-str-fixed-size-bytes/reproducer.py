import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RegularArray(
        ak.contents.NumpyArray(
            np.array(list(b''), 'uint8'),
            parameters={'__array__': 'byte'},
        ),
        size=0,
        zeros_length=0,
        parameters={'__array__': 'bytestring'},
    )
)
result = ak.str.reverse(a)
