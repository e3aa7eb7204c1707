import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0, 1], 'int64')),
        ak.contents.NumpyArray(
            np.array(list(b'a'), 'uint8'),
            parameters={'__array__': 'byte'},
        ),
        parameters={'__array__': 'bytestring'},
    )
)
form, length, buffers = ak.to_buffers(a)
a = ak.from_buffers(form, length, {key: lambda own=own: own for key, own in buffers.items()})
form, length, buffers = ak.to_buffers(a, byteorder='>')
result = ak.from_buffers(form, length, buffers, byteorder='>')
for part in result if isinstance(result, (tuple, list)) else [result]:
    ak.to_list(part)
    ak.validity_error(part, exception=True)
