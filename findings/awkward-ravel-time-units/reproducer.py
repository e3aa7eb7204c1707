import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RecordArray(
        [
            ak.contents.NumpyArray(np.array([-153722868], 'timedelta64[m]')),
            ak.contents.NumpyArray(np.array([0], 'timedelta64[ns]')),
        ],
        ['x', 'y'],
        length=1,
    )
)
form, length, buffers = ak.to_buffers(a)
a = ak.from_buffers(form, length, {key: lambda own=own: own for key, own in buffers.items()})
result = ak.ravel(a)
for part in result if isinstance(result, (tuple, list)) else [result]:
    ak.to_list(part)
    ak.validity_error(part, exception=True)
