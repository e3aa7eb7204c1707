import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RegularArray(
        ak.contents.NumpyArray(
            np.array(list(b'9'), 'uint8'),
            parameters={'__array__': 'char'},
        ),
        size=1,
        parameters={'__array__': 'string'},
    )
)
result = ak.strings_astype(a, np.float64)
