import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RegularArray(
        ak.contents.NumpyArray(
            np.array(list(b''), 'uint8'),
            parameters={'__array__': 'byte'},
        ),
        size=1,
        parameters={'__array__': 'bytestring'},
    )
)
form, length, buffers = ak.to_buffers(a)
a = ak.from_buffers(form, length, {key: lambda own=own: own for key, own in buffers.items()})
numpy = ak.to_numpy(a)
result = ak.from_numpy(numpy)
