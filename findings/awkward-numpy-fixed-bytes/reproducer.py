import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RegularArray(
        ak.contents.NumpyArray(
            np.array(list(b'a'), 'uint8'),
            parameters={'__array__': 'byte'},
        ),
        size=2,
        parameters={'__array__': 'bytestring'},
    )
)
numpy = ak.to_numpy(a)
result = ak.from_numpy(numpy)
